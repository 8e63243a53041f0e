/* The subtrees of an unfinished tree that have no parent yet, found by the nodes on their borders.
 */
#pragma once

#include "engine/decomp/plan/tree.h"

typedef struct {
    NrTree *tree;
    guint n_nodes;
    guint *above; /* for each subtree, one nearer to its root; itself in a root */
    guint *starts,
        *subtrees; /* for each node, its stretch of subtrees, which may have been joined */
    guint *lengths;
    guint64 *subtree_stamps, *node_stamps;
    guint64 stamp;
} NrForest;

/* TREE has only pieces so far, and is borrowed. */
NrForest *nr_forest_new(NrTree *tree);
void nr_forest_free(NrForest *forest);

/* The roots with NODE on their border. They are valid until the next call for that node. */
const guint *nr_forest_roots_at(NrForest *forest, guint node, guint *count);
/* Writes the other nodes on those borders, LIMIT at most, and returns how many. */
guint nr_forest_neighbours(NrForest *forest, guint node, guint *neighbours, guint limit);

/* Joins all the roots at NODE, which takes it off every border. */
void nr_forest_eliminate(NrForest *forest, guint node);
/* Joins roots that have the same nodes on their borders, and lists all that then remain. */
GArray *nr_forest_join_parallel(NrForest *forest);
/* Joins all the roots into one. */
void nr_forest_finish(NrForest *forest);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrForest, nr_forest_free)
