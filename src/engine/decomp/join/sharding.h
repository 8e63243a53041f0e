/* How a join divides its larger table: by a hash of the nodes that the smaller table does not
 * touch.
 *
 * A move seldom changes how those nodes are joined. So the products of one shard mostly have keys
 * that no other shard makes, and can be summed in a table that stays in one core's cache, without a
 * word to any other thread or rank. A key that does come from several shards keeps a row from each,
 * until the next join puts them in one shard. */
#pragma once

#include "engine/decomp/join/border_map.h"

enum {
    NR_MOST_SHARDS = 1 << 14
};

typedef struct {
    guint count; /* a power of two; 0 for a join that is not sharded */
    NrShape shape;
    guint n_slots;
    guint8 slots[NR_MAX_SLOTS];
    guint64 components; /* the bits of the shared components that the join leaves alone */
} NrSharding;

/* Rows by shard, and within a shard as they were. Starts as all zero, and can be used again. */
typedef struct {
    NrBuffer rows;   /* their numbers, as guint32 */
    NrBuffer starts; /* for each shard its first place in `rows`, and then the end; as guint32 */
    NrBuffer homes, places;
} NrShardOrder;

/* All but the count, for the join of LARGER by BORDER_MAP. */
void nr_sharding_init(NrSharding *sharding, const NrCore *core, const NrTable *larger,
                      const NrBorderMap *border_map);

/* Sets the COUNT of shards for a table of N_ROWS, and keeps just the slots that it takes. */
void nr_sharding_choose(NrSharding *sharding, guint count, double n_rows);

/* A counting sort, on all threads. */
gboolean nr_shard_order_make(NrSolver *solver, const NrSharding *sharding, const NrRows *rows,
                             NrShardOrder *order);
void nr_shard_order_clear(NrPassBudget *budget, NrShardOrder *order);

static inline guint32 nr_shard_start(const NrShardOrder *order, guint shard)
{
    return ((const guint32 *)order->starts.data)[shard];
}

static inline const guint32 *nr_shard_rows(const NrShardOrder *order, guint shard)
{
    return (const guint32 *)order->rows.data + nr_shard_start(order, shard);
}
