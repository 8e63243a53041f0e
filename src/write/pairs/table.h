/* The table of pairs, which each format writes in its own way. */
#pragma once

#include "write/stream.h"

typedef struct {
    const NetrelNetwork *network;
    const NetrelPairs *pairs;
    guint count;
    const char *all_sources; /* "a or b" */
    NetrelAccuracy accuracy; /* that of the least accurate pair */
    gboolean fractions;      /* they exist, and were asked for */
} NrPairTable;

static inline const char *nr_pair_source_name(const NrPairTable *table, guint index)
{
    guint source = netrel_pairs_source(table->pairs, index);
    return source == NETREL_NONE ? table->all_sources
                                 : netrel_network_node_name(table->network, source);
}

static inline const char *nr_pair_target_name(const NrPairTable *table, guint index)
{
    return netrel_network_node_name(table->network, netrel_pairs_target(table->pairs, index));
}

void nr_pairs_write_text(NrStream *stream, const NrPairTable *table);
void nr_pairs_write_csv(NrStream *stream, const NrPairTable *table);
void nr_pairs_write_json(NrStream *stream, const NrPairTable *table);
