/* A binary tree over pieces of the network, while it is being built or improved. */
#pragma once

#include "engine/decomp/plan/cost.h"

/* No table can follow a longer border, so a tree that has one is given up. */
enum {
    NR_LONGEST_BORDER = 300
};

typedef struct {
    guint children[2]; /* NETREL_NONE in a piece */
    guint n_entries, capacity;
    NrEntry *border;
    NrSize size;
    double cost; /* of joining its children */
} NrSubtree;

/* The pieces come first. Once all are joined, the last subtree is the root. */
typedef struct {
    const NrCostModel *model;
    guint n_pieces, n_subtrees;
    NrSubtree *subtrees;
    gboolean too_wide; /* or out of room, or the run has stopped: it is given up */
    gsize entries;     /* on the borders of its joins */
} NrTree;

/* Each link is a piece. */
NrTree *nr_tree_of_links(const NrCostModel *model);
/* The COUNT subtrees listed in CHOSEN are the pieces. */
NrTree *nr_tree_of_subtrees(const NrTree *tree, const guint *chosen, guint count);
NrTree *nr_tree_copy(const NrTree *tree);
void nr_tree_free(NrTree *tree);

/* Adds the parent of two subtrees that have none, and returns its number. */
guint nr_tree_join(NrTree *tree, guint left, guint right);
/* After a change of the model, in a tree that has not been rotated. */
void nr_tree_estimate_again(NrTree *tree);
/* INFINITY when it is too wide. */
double nr_tree_cost(const NrTree *tree);

/* Works out the parent of LEFT and RIGHT, with its border in BORDER, which has room for both of
 * theirs. */
NrSubtree nr_tree_propose(const NrTree *tree, guint left, guint right, NrEntry *border);
/* Makes subtree NUMBER a copy of SUBTREE. */
void nr_tree_store(NrTree *tree, guint number, const NrSubtree *subtree);

/* The stretch of the subtree's border that holds nodes other than the terminals. */
const NrEntry *nr_tree_nodes(const NrTree *tree, guint subtree, guint *count);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrTree, nr_tree_free)
