/* The sums of a large join, split by hash so that threads can add to them without locks. Every sum
 * takes its terms in the order of the tasks, so the digits do not depend on the threads. */
#pragma once

#include "engine/decomp/table/state_map.h"

enum {
    NR_MAX_SHARDS = 256
};

/* One task's rows, sorted by shard. Starts as all zero, and can be used again. */
typedef struct {
    NrRows rows;
    guint starts[NR_MAX_SHARDS + 1];
} NrShardBatch;

/* Starts as all zero, and can be used again. */
typedef struct {
    guint count;
    guint key_words;
    gsize width, expected;
    gboolean fresh; /* nothing has been added yet */
    NrStateMap state_maps[NR_MAX_SHARDS];
} NrShards;

/* Empties the shards, for about EXPECTED rows in all. */
void nr_shards_reset(NrPassBudget *budget, NrShards *shards, guint key_words, gsize width,
                     gsize expected);
/* Sorts ROWS into SHARD_BATCH, with the help of SCRATCH. Threads may call it at once. */
gboolean nr_shards_pack(NrPassBudget *budget, const NrShards *shards, const NrRows *rows,
                        NrShardBatch *shard_batch, NrBuffer *scratch);
/* Adds COUNT shard batches, on all threads. */
gboolean nr_shards_add(NrPassBudget *budget, NrShards *shards, const NrArithmetic *arithmetic,
                       const NrShardBatch *shard_batches, guint count);
/* Copies all the sums to ROWS. */
gboolean nr_shards_collect(NrPassBudget *budget, const NrShards *shards, NrRows *rows);
void nr_shards_clear(NrPassBudget *budget, NrShards *shards);
