/* Each node's neighbours in the picture: by every link but loops, whatever its direction. */
#pragma once

#include <netrel/network.h>

typedef struct {
    guint n_nodes;
    guint *first; /* node N's are nodes[first[N]] up to nodes[first[N + 1]] */
    guint *nodes;
} NrNeighbours;

NrNeighbours *nr_neighbours_new(const NetrelNetwork *network);
void nr_neighbours_free(NrNeighbours *neighbours);

/* A breadth-first walk from the nodes of QUEUE between START and END, which have a DEPTH. Appends
 * each node that it finds with the depth NETREL_NONE, sets its depth, and returns the new end. */
guint nr_neighbours_walk(const NrNeighbours *neighbours, guint *queue, guint start, guint end,
                         guint *depth);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrNeighbours, nr_neighbours_free)
