/* Distances in the picture: by every link, whatever its direction, and even if it is down. */
#pragma once

#include "graph/adjacency.h"

NrAdjacency nr_drawn_adjacency(const NetrelNetwork *network);

/* COUNT times NETREL_NONE. Free with g_free(). */
guint *nr_hops_new(guint count);

/* A breadth-first walk from the nodes of QUEUE between START and END, whose HOPS are set. Appends
 * each node whose hops it finds to be NETREL_NONE, sets them, and returns the new end. */
guint nr_hops_walk(const NrAdjacency *adjacency, guint *queue, guint start, guint end, guint *hops);
