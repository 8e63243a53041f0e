/* Joins the tables of two subtrees into their parent's, and takes derivatives back through that. */
#pragma once

#include "engine/decomp/join/walk.h"
#include "engine/decomp/table/shards.h"

typedef struct {
    NrWalkSpace space;
    NrStateMap sums;
    NrBuffer scratch;
} NrJoinWorker;

/* Memory that serves one join after another, since fresh pages cost as much as filling them. */
typedef struct {
    NrSolver *solver;
    NrJoinWorker *workers;
    NrShards shards;
    GArray *shard_batches;

    /* The join in hand. How it is split depends on the tables alone, never on the threads. */
    NrTable *larger, *smaller;
    NrBorderMap border_map;
    NrMoves moves;
    guint n_tasks;
    gboolean splits_larger; /* else each task takes the whole larger table and some of the moves */
} NrJoiner;

NrJoiner *nr_joiner_new(NrSolver *solver);
void nr_joiner_free(NrJoiner *joiner);

/* Takes two tables in hand. */
gboolean nr_joiner_begin(NrJoiner *joiner, NrTable *left, NrTable *right);
/* The walk for a task, all but its `sums` or `adjoints`. */
NrWalk nr_joiner_walk(NrJoiner *joiner, guint task, guint worker);

/* Fills JOINED, which may be the larger table so as to reuse its memory. */
gboolean nr_joiner_forward(NrJoiner *joiner, NrTable *joined);

/* Sets the adjoints of the larger table's and the smaller table's rows from those of JOINED.
 * TOTAL_BITS are those of the whole network, and an adjoint has those of the links outside its
 * table. */
gboolean nr_joiner_backward(NrJoiner *joiner, const NrTable *joined, double total_bits,
                            const NrBuffer *joined_adjoints, NrBuffer *larger_adjoints,
                            NrBuffer *smaller_adjoints);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrJoiner, nr_joiner_free)
