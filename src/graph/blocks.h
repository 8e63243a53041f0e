/* The biconnected blocks of a problem's links, taken as edges. */
#pragma once

#include "model/problem.h"

/* A block has a lower number than the one through which the root reaches it. */
typedef struct {
    guint count;
    guint *of_link;     /* NETREL_NONE for a loop */
    guint *top;         /* for each block, its node that is nearest to the root */
    guint *parent_link; /* for each node, in a forest whose first tree grows from the root */
} NrBlocks;

NrBlocks nr_blocks_find(const NrProblem *problem, guint root);
void nr_blocks_clear(NrBlocks *blocks);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(NrBlocks, nr_blocks_clear)
