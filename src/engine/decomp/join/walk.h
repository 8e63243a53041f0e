/* One task of a join: some moves, applied to some states of the larger table.
 *
 * Trying every pair would cost the product of the tables' sizes. But sorted moves form a trie of
 * edits, and each edit that merges or forgets a node makes states coincide. So the walk takes a
 * shared edit once, sums the states that have become equal, and goes on with the smaller table. */
#pragma once

#include "engine/decomp/join/moves.h"
#include "engine/decomp/table/weight_buckets.h"

enum {
    NR_WALK_LEVELS = 12
};

typedef struct {
    NrStateMap state_map;
    NrBuffer order, adjoints;
    NrWeightBuckets buckets;
} NrWalkLevel;

/* One thread's memory for its walks. Starts as all zero. */
typedef struct {
    NrWalkLevel levels[NR_WALK_LEVELS];
    NrBuffer batch;
} NrWalkSpace;

/* What a backward walk reads and adds to. An adjoint is the derivative of the pass's result by a
 * weight. */
typedef struct {
    const NrRows *joined;
    const NrIndex *joined_index;
    NrWeights joined_adjoints;
    NrWeights larger_adjoints; /* by the row of the walk's `larger` */
    NrWeights move_adjoints;   /* by the smaller table's row */
} NrAdjoints;

typedef struct {
    NrSolver *solver;
    const NrBorderMap *border_map;
    const NrRows *larger;
    const NrMove *moves;
    guint n_moves;
    NrWeights move_weights;
    NrWalkSpace *space;

    /* A forward walk adds the products to `sums`, and a backward walk has `adjoints` instead. */
    NrStateMap *sums;
    const NrAdjoints *adjoints;

    double skipped, operations;
    double next_check;
} NrWalk;

gboolean nr_walk_run(NrWalk *walk);
void nr_walk_space_clear(NrPassBudget *budget, NrWalkSpace *space);
