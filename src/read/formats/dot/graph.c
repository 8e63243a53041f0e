#include "read/formats/dot/graph.h"

#include "read/formats/dot/tokens.h"

enum {
    MAX_VALUES = 20000000 /* about 250 MB */
};

void nr_dot_graph_init(NrDotGraph *graph, NetrelBuilder *builder)
{
    *graph = (NrDotGraph){.builder = builder,
                          .node_ids = nr_pool_new(),
                          .nodes = g_array_new(FALSE, FALSE, sizeof(NrDotNode)),
                          .edges = g_array_new(FALSE, FALSE, sizeof(NrDotEdge)),
                          .edge_identities = nr_pool_new(),
                          .identified_edges = g_array_new(FALSE, FALSE, sizeof(guint)),
                          .entries = g_array_new(FALSE, TRUE, sizeof(NrAttribute)),
                          .visits = g_array_new(FALSE, TRUE, sizeof(guint))};
    g_array_set_size(graph->entries, 1);
}

void nr_dot_graph_clear(NrDotGraph *graph)
{
    nr_pool_free(graph->node_ids);
    g_array_unref(graph->nodes);
    g_array_unref(graph->edges);
    nr_pool_free(graph->edge_identities);
    g_array_unref(graph->identified_edges);
    g_array_unref(graph->entries);
    g_array_unref(graph->visits);
}

static NrAttribute entry_at(const NrDotGraph *graph, NrDotList list)
{
    return g_array_index(graph->entries, NrAttribute, list);
}

NrDotList nr_dot_list_add(NrDotGraph *graph, NrDotList list, guint key, guint text)
{
    const NrAttribute entry = {.key = key, .text = text, .next = list};
    g_array_append_val(graph->entries, entry);
    if (key >= graph->visits->len)
        g_array_set_size(graph->visits, key + 1);
    graph->n_values++;
    return graph->entries->len - 1;
}

/* Whether an earlier entry of the present walk hides one with KEY. */
static gboolean is_hidden(NrDotGraph *graph, guint key)
{
    guint *visit = &g_array_index(graph->visits, guint, key);
    const gboolean was_met = *visit == graph->n_walks;
    *visit = graph->n_walks;
    graph->n_values += (guint)was_met;
    return was_met;
}

/* Copies to the front of TO the entries of FROM that the present walk has not hidden. */
static NrDotList copy_entries(NrDotGraph *graph, NrDotList to, NrDotList from)
{
    for (; from; from = entry_at(graph, from).next) {
        const NrAttribute entry = entry_at(graph, from);
        if (!is_hidden(graph, entry.key))
            to = nr_dot_list_add(graph, to, entry.key, entry.text);
    }
    return to;
}

NrDotList nr_dot_list_extend(NrDotGraph *graph, NrDotList list, NrDotList top)
{
    graph->n_walks++;
    return list ? copy_entries(graph, list, top) : top;
}

NrDotList nr_dot_list_merge(NrDotGraph *graph, NrDotList list, NrDotList top)
{
    graph->n_walks++;
    return top ? copy_entries(graph, copy_entries(graph, 0, top), list) : list;
}

gboolean nr_dot_check_value_count(const NrDotGraph *graph, guint line, GError **error)
{
    if (graph->n_values <= MAX_VALUES)
        return TRUE;
    nr_limit_error(error, "the attributes are past the limit of 20,000,000 values; drop those that "
                          "are not needed");
    return nr_builder_locate(graph->builder, line, error);
}

guint nr_dot_node(NrDotGraph *graph, const GString *spelling, NrDotNode if_new)
{
    const guint node = nr_pool_add(graph->node_ids, spelling->str, spelling->len);
    if (node == graph->nodes->len)
        g_array_append_val(graph->nodes, if_new);
    return node;
}

/* The number of the edge that EDGE repeats, else that of the next new one. */
static guint identify_edge(NrDotGraph *graph, const NrDotEdge *edge)
{
    if (!graph->is_strict && edge->name == NETREL_NONE)
        return graph->edges->len;
    const gboolean is_reversed = !graph->is_directed && edge->ends[0] > edge->ends[1];
    const guint identity[] = {edge->ends[is_reversed], edge->ends[!is_reversed],
                              graph->is_strict ? NETREL_NONE : edge->name};
    const guint number = nr_pool_add(graph->edge_identities, identity, sizeof identity);
    if (number == graph->identified_edges->len)
        g_array_append_val(graph->identified_edges, graph->edges->len);
    return g_array_index(graph->identified_edges, guint, number);
}

void nr_dot_edge(NrDotGraph *graph, NrDotEdge edge, NrDotList own)
{
    const guint number = identify_edge(graph, &edge);
    if (number == graph->edges->len)
        g_array_append_val(graph->edges, edge);
    NrDotEdge *stored = &g_array_index(graph->edges, NrDotEdge, number);
    /* Graphviz drops a second edge of a strict graph that has a name of its own. */
    if (edge.name == NETREL_NONE || edge.name == stored->name)
        stored->attributes = nr_dot_list_extend(graph, stored->attributes, own);
}

/* A link goes the way that its arrow is drawn. */
static void apply_arrow(NrNetworkLink *link, NrSpan way)
{
    const gboolean is_back = nr_span_is(way, "back");
    if (is_back || nr_span_is(way, "forward"))
        link->is_arc = TRUE;
    else if (nr_span_is(way, "both") || nr_span_is(way, "none"))
        link->is_arc = FALSE;
    if (is_back) {
        const guint from = link->from;
        link->from = link->to;
        link->to = from;
    }
}

static void add_position(NetrelBuilder *builder, guint node, const char *position)
{
    const char *y = strchr(position, ',');
    if (!y)
        return;
    guint *list = nr_attributes_of(builder, NETREL_COMPONENT_NODE, node);
    nr_builder_attribute(builder, NETREL_COMPONENT_NODE, list, nr_builder_key(builder, "x", 1),
                         position, (gsize)(y - position));
    nr_builder_attribute(builder, NETREL_COMPONENT_NODE, list, nr_builder_key(builder, "y", 1),
                         y + 1, strcspn(y + 1, ",!"));
}

static gboolean report_attributes(NrDotGraph *graph, NetrelComponentKind kind, guint index,
                                  NrDotList list, GError **error)
{
    NetrelBuilder *builder = graph->builder;
    graph->n_walks++;
    for (; list; list = entry_at(graph, list).next) {
        const NrAttribute entry = entry_at(graph, list);
        if (is_hidden(graph, entry.key))
            continue;
        graph->n_values++;
        const NrSpan name = nr_span_of(nr_key_at(builder, entry.key)->name);
        if (kind == NETREL_COMPONENT_LINK && nr_span_is(name, "dir"))
            apply_arrow(nr_network_link(builder->network, index),
                        nr_span_of(nr_text_at(builder, entry.text)));
        else if (!nr_span_is(name, "pos"))
            nr_builder_attribute_text(builder, kind, nr_attributes_of(builder, kind, index),
                                      entry.key, entry.text);
        else if (kind == NETREL_COMPONENT_NODE)
            add_position(builder, index, nr_text_at(builder, entry.text));
    }
    return nr_dot_check_value_count(graph, nr_network_element(builder->network, kind, index)->line,
                                    error);
}

typedef struct {
    NrDotGraph *graph;
    GHashTable *taken; /* the builder's nodes that some id already stands for */
    GString *name;
    guint n_renamed;
} Namer;

/* Ids that are spelt differently are different nodes, though they may look the same. A node is
 * called as it is shown where that is free, else as it is spelt, else with a number after that. */
static guint name_node(Namer *namer, guint number, GError **error)
{
    NrDotGraph *graph = namer->graph;
    const NrDotNode *node = nr_dot_node_at(graph, number);
    const char *spelling = nr_pool_text(graph->node_ids, number);
    GString *name = namer->name;
    nr_dot_show(spelling, node->is_html, FALSE, name);
    if (nr_span_trim(nr_span_of(name->str)).length == 0 ||
        (!g_str_equal(name->str, spelling) &&
         nr_pool_find(graph->node_ids, name->str) != NETREL_NONE))
        g_string_assign(name, spelling);
    for (guint attempt = 0;; attempt++) {
        const guint index =
            nr_builder_node(graph->builder, name->str, name->len, node->line, error);
        if (index == NETREL_NONE || g_hash_table_add(namer->taken, GUINT_TO_POINTER(index))) {
            if (attempt > 1)
                nr_builder_warn(graph->builder, node->line,
                                "the id '%s' looks like another, but is spelt differently, so it "
                                "is the node '%s'; if they are one node, spell them the same",
                                NR_SHOW(spelling), NR_SHOW(name->str));
            return index;
        }
        g_string_assign(name, spelling);
        if (attempt > 0)
            g_string_append_printf(name, "/%u", ++namer->n_renamed + 1);
    }
}

gboolean nr_dot_graph_report(NrDotGraph *graph, GError **error)
{
    g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
    g_autoptr(GString) name = g_string_new(NULL);
    g_autofree guint *indexes = g_new(guint, graph->nodes->len);
    Namer namer = {graph, taken, name, 0};
    for (guint i = 0; i < graph->nodes->len; i++) {
        indexes[i] = name_node(&namer, i, error);
        if (indexes[i] == NETREL_NONE ||
            !report_attributes(graph, NETREL_COMPONENT_NODE, indexes[i],
                               nr_dot_node_at(graph, i)->attributes, error))
            return FALSE;
    }
    for (guint i = 0; i < graph->edges->len; i++) {
        const NrDotEdge *edge = &g_array_index(graph->edges, NrDotEdge, i);
        const guint link =
            nr_builder_link(graph->builder, indexes[edge->ends[0]], indexes[edge->ends[1]],
                            graph->is_directed, edge->line, error);
        if (link == NETREL_NONE ||
            !report_attributes(graph, NETREL_COMPONENT_LINK, link, edge->attributes, error))
            return FALSE;
    }
    return TRUE;
}
