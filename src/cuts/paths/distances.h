/* How many more components it takes, at least, to join each node to a growing tree. */
#pragma once

#include "graph/adjacency.h"

typedef struct {
    guint *of_node; /* NETREL_NONE where the tree does not lead */

    guint n_nodes;
    NrAdjacency out;
    guint *link_weights, *node_weights; /* the components that only it brings */
    guint *queue;
    guint8 *is_queued;
} NrTreeDistances;

NrTreeDistances *nr_tree_distances_new(const NrProblem *problem);
void nr_tree_distances_free(NrTreeDistances *distances);

/* The tree has the nodes whose entry in STAGE_OF is below STAGE. A node's distance leaves out the
 * node's own components. Returns the work that it took. */
guint64 nr_tree_distances_measure(NrTreeDistances *distances, const guint *stage_of, guint stage);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrTreeDistances, nr_tree_distances_free)
