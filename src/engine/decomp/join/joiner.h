/* What a rank needs for its part in a join. */
#pragma once

#include "engine/decomp/join/sharding.h"
#include "engine/decomp/join/walk.h"
#include "engine/decomp/table/bins.h"

typedef struct {
    NrWalkSpace space;
    NrStateMap sums;
    NrRows shard;
    NrBuffer scratch;
} NrJoinWorker;

/* What a task adds to the solver's figures. They are summed in the order of the tasks. */
typedef struct {
    double skipped, operations;
} NrTaskTotals;

/* The words of an adjoint in each table of a join. */
typedef struct {
    gsize joined, larger, smaller;
} NrAdjointWidths;

/* Memory that serves one join after another, since fresh pages cost as much as filling them. */
typedef struct {
    NrSolver *solver;
    NrJoinWorker *workers;
    NrBins bins;
    GArray *outputs; /* an NrBinBatch for each task of a round */
    NrShardOrder order;
    NrRows spare;
    NrBuffer shares; /* of the adjoints of the table that the tasks do not divide */
    GArray *shards;  /* those that have rows on this rank, which are its tasks */
    GArray *totals;  /* an NrTaskTotals for each task */
    double products; /* made on this rank, times the words of a weight */

    /* The join in hand. How it is divided depends on the tables alone, never on threads or ranks.
     */
    NrBorderMap border_map;
    NrMoves moves;
    NrSharding sharding;
    guint n_ranges; /* without shards, each task takes the larger table and a range of the moves */
} NrJoiner;

NrJoiner *nr_joiner_new(NrSolver *solver);
void nr_joiner_free(NrJoiner *joiner);

/* The walk of all moves over LARGER, but for its `sums` or `adjoints`. */
NrWalk nr_joiner_walk(NrJoiner *joiner, const NrRows *larger, guint worker);
/* Makes room for the totals of COUNT tasks. */
void nr_joiner_expect_tasks(NrJoiner *joiner, guint count);
/* Notes the totals of a TASK's walk. Threads may call it at once. */
void nr_joiner_note_walk(NrJoiner *joiner, guint task, const NrWalk *walk);
/* Adds COUNT tasks' TOTALS to the solver's. */
void nr_joiner_account(NrJoiner *joiner, const NrTaskTotals *totals, guint count);
/* The same for this rank's own tasks, whose weights have WIDTH. */
void nr_joiner_account_own(NrJoiner *joiner, gsize width);

/* Keeps the first COUNT outputs, or makes that many. */
void nr_joiner_resize_outputs(NrJoiner *joiner, guint count);
/* Adds to the N_ROWS weights of SUM each of COUNT such arrays in SHARES, in order. */
void nr_joiner_add_shares(NrJoiner *joiner, NrWeights sum, guint n_rows, guint64 *shares,
                          guint count);
/* The rows of JOINED with the keys that the join in hand gave them. */
NrRows nr_joiner_rows_as_made(const NrJoiner *joiner, const NrTable *joined);
