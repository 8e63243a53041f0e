/* Brings each row of a table to the rank that owns its shard, and adjoints back the same way.
 *
 * The ranks own consecutive shards, with about as many rows each. Rows arrive in the order of the
 * ranks that send them, so every shard has its rows in the order that one rank alone would give. */
#pragma once

#include "engine/decomp/join/sharding.h"
#include "run/ranks.h"

/* All but the first two members start as zero, and it can be used again. */
typedef struct {
    NrRanks *ranks;
    NrSolver *solver;
    NrShardOrder order;
    guint32 *counts; /* of the rows that rank i has for rank j, at i * ranks + j */
    NrBuffer message;
    NrRows rows; /* those that have arrived */
} NrExchange;

/* All of these are collective, and fail on all ranks or on none. */

/* Whether no rank's solver has failed. If one has, all have after this. */
gboolean nr_exchange_agree(NrExchange *exchange);
/* Sends away the rank's OWN rows, and sets the exchange's. */
gboolean nr_exchange_rows(NrExchange *exchange, const NrSharding *sharding, const NrRows *own);
/* Sets OWN to the adjoints of the rows that were sent, from those of the rows that ARRIVED. */
gboolean nr_exchange_adjoints(NrExchange *exchange, const NrBuffer *arrived, gsize width,
                              NrBuffer *own);

void nr_exchange_clear(NrExchange *exchange);
