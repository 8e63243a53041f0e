/* A DOT graph while it is parsed. A later statement may change any attribute, so the builder hears
 * of it only at the end. */
#pragma once

#include "read/formats/readers.h"

/* A list of attributes is the number of its newest entry, or 0. An entry hides older ones with its
 * key. Entries never change, so that the lists of many elements end in one list of defaults. */
typedef guint NrDotList;

typedef struct {
    NrDotList attributes;
    guint line;
    gboolean is_html;
} NrDotNode;

typedef struct {
    NrDotList attributes;
    guint line;
    guint ends[2];
    guint name; /* its `key` attribute, or NETREL_NONE */
} NrDotEdge;

typedef struct {
    NetrelBuilder *builder;
    gboolean is_directed, is_strict;

    NrPool *node_ids;
    GArray *nodes, *edges;
    NrPool *edge_identities; /* of the edges that a later statement can name again */
    GArray *identified_edges;

    GArray *entries; /* of NrAttribute; the first is unused */
    GArray *visits;  /* by key: the last walk of a list that met it */
    guint n_walks;
    guint64 n_values; /* made or copied so far */
} NrDotGraph;

void nr_dot_graph_init(NrDotGraph *graph, NetrelBuilder *builder);
void nr_dot_graph_clear(NrDotGraph *graph);

static inline NrDotNode *nr_dot_node_at(const NrDotGraph *graph, guint node)
{
    return &g_array_index(graph->nodes, NrDotNode, node);
}

/* KEY and TEXT are the builder's. */
NrDotList nr_dot_list_add(NrDotGraph *graph, NrDotList list, guint key, guint text);
/* TOP's entries in front of LIST, in time linear in TOP. */
NrDotList nr_dot_list_extend(NrDotGraph *graph, NrDotList list, NrDotList top);
/* The same without hidden entries, so that a list of defaults stays short; linear in both. */
NrDotList nr_dot_list_merge(NrDotGraph *graph, NrDotList list, NrDotList top);
/* Defaults and subgraphs let a small file give very many values. Errors are located. */
gboolean nr_dot_check_value_count(const NrDotGraph *graph, guint line, GError **error);

/* The number of the node called SPELLING. A new one is made as IF_NEW. */
guint nr_dot_node(NrDotGraph *graph, const GString *spelling, NrDotNode if_new);
/* Adds EDGE, whose attributes are the defaults, unless the graph is strict or EDGE has a name, and
 * has that edge already. Then gives it the attributes OWN. */
void nr_dot_edge(NrDotGraph *graph, NrDotEdge edge, NrDotList own);

/* Reports the nodes and the edges to the builder. Errors are located. */
gboolean nr_dot_graph_report(NrDotGraph *graph, GError **error);
