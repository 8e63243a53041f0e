#include "engine/decomp/table/shards.h"

#include <string.h>

/* A shard should stay in a core's own cache, and there should be several for each core. */
enum {
    SHARD_BYTES = 256 << 10,
    FEWEST_SHARDS = 8
};

static void clear_from(NrPassBudget *budget, NrShards *shards, guint first)
{
    for (guint shard = first; shard < shards->count; shard++)
        nr_state_map_clear(budget, &shards->state_maps[shard]);
}

void nr_shards_reset(NrPassBudget *budget, NrShards *shards, guint key_words, gsize width,
                     gsize expected)
{
    guint count = FEWEST_SHARDS;
    while (count < NR_MAX_SHARDS &&
           expected * (key_words + width) * sizeof(guint64) > (gsize)count * SHARD_BYTES)
        count *= 2;
    clear_from(budget, shards, count);
    shards->count = count;
    shards->key_words = key_words;
    shards->width = width;
    shards->expected = expected;
    shards->fresh = TRUE;
}

gboolean nr_shards_pack(NrPassBudget *budget, const NrShards *shards, const NrRows *rows,
                        NrShardBatch *shard_batch, NrBuffer *scratch)
{
    if (!nr_buffer_prepare(budget, scratch, rows->count * (sizeof(guint32) + 1)) ||
        !nr_rows_prepare(budget, &shard_batch->rows, rows->count, rows->key_words, rows->width))
        return FALSE;
    guint32 *order = scratch->data;
    guint8 *homes = (guint8 *)(order + rows->count);
    nr_keys_spread(rows->keys.data, rows->key_words, rows->count, homes);
    guint mask = shards->count - 1;
    guint *starts = shard_batch->starts;
    memset(starts, 0, (shards->count + 1) * sizeof *starts);
    for (guint row = 0; row < rows->count; row++)
        starts[homes[row] & mask]++;
    for (guint shard = 0; shard < shards->count; shard++)
        starts[shard + 1] += starts[shard];
    for (guint row = rows->count; row-- > 0;)
        order[--starts[homes[row] & mask]] = row;
    nr_words_gather(shard_batch->rows.keys.data, rows->keys.data, rows->key_words, order,
                    rows->count);
    nr_words_gather(shard_batch->rows.weights.data, rows->weights.data, (guint)rows->width, order,
                    rows->count);
    return TRUE;
}

typedef struct {
    NrPassBudget *budget;
    NrShards *shards;
    const NrArithmetic *arithmetic;
    const NrShardBatch *shard_batches;
    guint count;
    guint32 in_order[NR_BATCH];
} Delivery;

static void deliver(guint shard, guint worker G_GNUC_UNUSED, gpointer data)
{
    const Delivery *delivery = data;
    NrShards *shards = delivery->shards;
    NrStateMap *state_map = &shards->state_maps[shard];
    if (shards->fresh && !nr_state_map_reset(delivery->budget, state_map, shards->key_words,
                                             shards->width, shards->expected / shards->count))
        return;
    for (guint i = 0; i < delivery->count; i++) {
        const NrShardBatch *shard_batch = &delivery->shard_batches[i];
        for (guint row = shard_batch->starts[shard]; row < shard_batch->starts[shard + 1];
             row += NR_BATCH) {
            guint count = MIN(NR_BATCH, shard_batch->starts[shard + 1] - row);
            guint32 found[NR_BATCH];
            if (!nr_state_map_enter(delivery->budget, state_map,
                                    nr_rows_key(&shard_batch->rows, row), count, found))
                return;
            NrWeights terms = {nr_rows_weight(&shard_batch->rows, row), shards->width,
                               delivery->in_order};
            delivery->arithmetic->add(delivery->arithmetic,
                                      nr_rows_weights(&state_map->rows, found), terms, count);
        }
    }
}

gboolean nr_shards_add(NrPassBudget *budget, NrShards *shards, const NrArithmetic *arithmetic,
                       const NrShardBatch *shard_batches, guint count)
{
    Delivery delivery = {budget, shards, arithmetic, shard_batches, count, {0}};
    for (guint32 i = 0; i < NR_BATCH; i++)
        delivery.in_order[i] = i;
    nr_run_parallel(budget->run, shards->count, deliver, &delivery);
    shards->fresh = FALSE;
    return nr_budget_check(budget);
}

typedef struct {
    const NrShards *shards;
    NrRows *rows;
    gsize starts[NR_MAX_SHARDS + 1];
} Collection;

static void copy_shard(guint shard, guint worker G_GNUC_UNUSED, gpointer data)
{
    const Collection *collection = data;
    nr_rows_copy(collection->rows, collection->starts[shard],
                 &collection->shards->state_maps[shard].rows);
}

gboolean nr_shards_collect(NrPassBudget *budget, const NrShards *shards, NrRows *rows)
{
    Collection collection = {shards, rows, {0}};
    for (guint shard = 0; shard < shards->count; shard++)
        collection.starts[shard + 1] =
            collection.starts[shard] + shards->state_maps[shard].rows.count;
    if (!nr_rows_prepare(budget, rows, collection.starts[shards->count], shards->key_words,
                         shards->width))
        return FALSE;
    nr_run_parallel(budget->run, shards->count, copy_shard, &collection);
    return TRUE;
}

void nr_shards_clear(NrPassBudget *budget, NrShards *shards)
{
    clear_from(budget, shards, 0);
}
