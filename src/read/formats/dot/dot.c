/* Graphviz's DOT. cgraph gives it its meaning: defaults, subgraphs, chains and strict graphs. */
#include "read/formats/dot/tokens.h"
#include "run/graphviz_lock.h"

#include <cgraph.h>

#define NAME_PREFIX '_'

typedef struct {
    Agedge_t *edge;
    guint line;
} Edge;

typedef struct {
    Agiddisc_t ids; /* first, so that a graph leads back to its reader */
    NetrelBuilder *builder;
    const NrDotTokens *tokens;
    guint n_fed;
    gboolean is_exhausted; /* cgraph asked for more than there is */
    guint operator_line;
    GArray *edges; /* of Edge, in the order of the file */
} Reader;

/* One token a call, so that the reader knows where cgraph is. */
static int feed(void *channel, char *buffer, int size)
{
    Reader *reader = channel;
    reader->is_exhausted = reader->n_fed == reader->tokens->tokens->len;
    if (reader->is_exhausted)
        return 0;
    if (nr_dot_literal(reader->tokens, reader->n_fed) == '-')
        reader->operator_line = nr_dot_token(reader->tokens, reader->n_fed)->line;
    const NrDotToken *token = nr_dot_token(reader->tokens, reader->n_fed++);
    return token->type == NR_DOT_NAME
               ? g_snprintf(buffer, (gulong)size, "%c%u ", NAME_PREFIX, token->text)
               : g_snprintf(buffer, (gulong)size, "%s ",
                            nr_pool_text(reader->tokens->texts, token->text));
}

static void on_new_object(G_GNUC_UNUSED void *state, int type, void *object)
{
    if (type != AGOUTEDGE && type != AGINEDGE)
        return;
    Reader *reader = (Reader *)agroot(object)->clos->disc.id;
    const Edge edge = {object, reader->operator_line};
    g_array_append_val(reader->edges, edge);
}

static int drop_message(G_GNUC_UNUSED char *message) // NOLINT(readability-non-const-parameter)
{
    return 0;
}

/* The number of the text that cgraph knows as NAME, or NETREL_NONE. */
static guint text_number(const char *name)
{
    return *name == NAME_PREFIX ? (guint)g_ascii_strtoull(name + 1, NULL, 10) : NETREL_NONE;
}

static NrSpan text_of(const Reader *reader, const char *name)
{
    const guint number = text_number(name);
    const char *text = number == NETREL_NONE ? "" : nr_pool_text(reader->tokens->texts, number);
    return (NrSpan){text, strlen(text)};
}

static guint line_of(const Reader *reader, const char *name)
{
    return g_array_index(reader->tokens->lines, guint, text_number(name));
}

static void add_value(NetrelBuilder *builder, NetrelComponentKind kind, guint index,
                      const char *name, NrSpan value)
{
    nr_builder_attribute(builder, kind, nr_attributes_of(builder, kind, index),
                         nr_builder_key(builder, name, strlen(name)), value.text, value.length);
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

static void add_position(NetrelBuilder *builder, guint node, NrSpan position)
{
    const gsize x_length = strcspn(position.text, ",");
    if (x_length == position.length)
        return;
    const char *y = position.text + x_length + 1;
    add_value(builder, NETREL_COMPONENT_NODE, node, "x", (NrSpan){position.text, x_length});
    add_value(builder, NETREL_COMPONENT_NODE, node, "y", (NrSpan){y, strcspn(y, ",!")});
}

static void add_attributes(const Reader *reader, void *object, NetrelComponentKind kind,
                           guint index)
{
    NetrelBuilder *builder = reader->builder;
    const gboolean is_node = kind == NETREL_COMPONENT_NODE;
    for (Agsym_t *symbol = NULL;
         (symbol = agnxtattr(agroot(object), is_node ? AGNODE : AGEDGE, symbol));) {
        const NrSpan name = text_of(reader, symbol->name);
        if (name.length == 0)
            continue;
        const NrSpan value = text_of(reader, agxget(object, symbol));
        if (!is_node && nr_span_is(name, "dir"))
            apply_arrow(nr_network_link(builder->network, index), value);
        else if (is_node && nr_span_is(name, "pos"))
            add_position(builder, index, value);
        else if (!nr_span_is(name, "pos"))
            add_value(builder, kind, index, name.text, value);
    }
}

static guint add_node(const Reader *reader, Agnode_t *node, GError **error)
{
    const NrSpan id = text_of(reader, agnameof(node));
    return nr_builder_node(reader->builder, id.text, id.length, line_of(reader, agnameof(node)),
                           error);
}

static gboolean add_elements(const Reader *reader, Agraph_t *graph, GError **error)
{
    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node)) {
        const guint index = add_node(reader, node, error);
        if (index == NETREL_NONE)
            return FALSE;
        add_attributes(reader, node, NETREL_COMPONENT_NODE, index);
    }
    for (guint i = 0; i < reader->edges->len; i++) {
        const Edge *edge = &g_array_index(reader->edges, Edge, i);
        const guint index = nr_builder_link(
            reader->builder, add_node(reader, agtail(edge->edge), NULL),
            add_node(reader, aghead(edge->edge), NULL), agisdirected(graph), edge->line, error);
        if (index == NETREL_NONE)
            return FALSE;
        add_attributes(reader, edge->edge, NETREL_COMPONENT_LINK, index);
    }
    for (Agsym_t *symbol = NULL; (symbol = agnxtattr(graph, AGRAPH, symbol));) {
        const char *value = agxget(graph, symbol);
        if (text_number(value) != NETREL_NONE &&
            !nr_read_graph_attribute(reader->builder, text_of(reader, symbol->name).text,
                                     text_of(reader, value).text, line_of(reader, value), error))
            return FALSE;
    }
    return TRUE;
}

/* cgraph's own message would show the stand-ins for names; it stops at the token at fault. */
static gboolean refuse_syntax(const Reader *reader, GError **error)
{
    if (reader->n_fed == 0)
        return nr_builder_refuse(reader->builder, 0, error,
                                 "there is no graph; write graph { ... }");
    const NrDotToken *token = nr_dot_token(reader->tokens, reader->n_fed - 1);
    if (reader->is_exhausted)
        return nr_builder_refuse(reader->builder, token->line, error,
                                 "the file ends inside the graph; it is cut short, or a } is "
                                 "missing");
    return nr_builder_refuse(reader->builder, token->line, error, "bad DOT at '%s'; %s",
                             NR_SHOW(nr_pool_text(reader->tokens->texts, token->text)),
                             nr_dot_literal(reader->tokens, reader->n_fed - 1) == '-'
                                 ? "join nodes with -- in a graph, and with -> in a digraph"
                                 : "check the statement, and put names and values in quotes");
}

static gboolean parse(Reader *reader, GError **error)
{
    Agiodisc_t input = AgIoDisc;
    Agdisc_t discipline = AgDefaultDisc;
    input.afread = feed;
    reader->ids.idregister = on_new_object;
    discipline.id = &reader->ids;
    discipline.io = &input;
    agreseterrors();
    Agraph_t *graph = agread(reader, &discipline);
    const gboolean is_parsed = agreseterrors() < AGERR && graph;
    const gboolean ok =
        is_parsed ? add_elements(reader, graph, error) : refuse_syntax(reader, error);
    if (graph)
        agclose(graph);
    return ok;
}

gboolean nr_sniff_dot(const char *head)
{
    NrSpan word = nr_take_word(&head);
    if (nr_span_is(word, "strict"))
        word = nr_take_word(&head);
    if (!nr_span_is(word, "graph") && !nr_span_is(word, "digraph"))
        return FALSE;
    nr_take_word(&head);
    return *head == '{';
}

gboolean nr_read_dot(NetrelBuilder *builder, const char *text, GError **error)
{
    g_auto(NrDotTokens) tokens;
    if (!nr_dot_split(builder, text, &tokens, error) ||
        !nr_dot_check_limits(builder, &tokens, error))
        return FALSE;
    g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(Edge));
    Reader reader = {AgIdDisc, builder, &tokens, .edges = edges};
    nr_graphviz_lock();
    const agusererrf handler = agseterrf(drop_message);
    const gboolean ok = parse(&reader, error);
    agseterrf(handler);
    nr_graphviz_unlock();
    return ok;
}
