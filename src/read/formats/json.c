/* NetworkX's node-link JSON. json-c parses one node or link at a time, and keeps a number's text;
 * walking the two outer levels here gives line numbers and keeps memory small. */
#include "read/formats/readers.h"

#include <json.h>

enum {
    MAX_PREFIX_BYTES = 100
};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(json_object, json_object_put)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(json_tokener, json_tokener_free)

typedef struct {
    NetrelBuilder *builder;
    const char *at, *end;
    guint line;
    json_tokener *outer, *inner; /* for values at the first and at the second level */
    gboolean is_directed;
    GArray *undecided; /* the links that take the graph's direction, which may come last */
    guint n_nodes;
} Reader;

/* The node or link that is being read. */
typedef struct {
    NetrelComponentKind kind;
    guint index, line;
} Part;

static void advance(Reader *reader, const char *to)
{
    reader->line += nr_count_lines(reader->at, to);
    reader->at = to;
}

static gboolean take(Reader *reader, char wanted)
{
    advance(reader, nr_skip_comments(reader->at));
    const gboolean found = *reader->at == wanted;
    reader->at += found && wanted;
    return found;
}

static gboolean refuse_syntax(const Reader *reader, const char *cause, GError **error)
{
    if (reader->at >= reader->end)
        return nr_builder_refuse(reader->builder, reader->line, error,
                                 "the file ends too soon; it is cut short, or a bracket or a "
                                 "quote is missing");
    return nr_builder_refuse(reader->builder, reader->line, error,
                             "bad JSON at '%s': %s; correct it, or export the file again",
                             NR_SHOW_SPAN(((NrSpan){reader->at, strcspn(reader->at, "\n")})),
                             cause);
}

/* JSON's null leaves *VALUE NULL. */
static gboolean parse_value(Reader *reader, json_tokener *tokener, json_object **value,
                            GError **error)
{
    json_tokener_reset(tokener);
    *value = json_tokener_parse_ex(tokener, reader->at, (int)(reader->end - reader->at) + 1);
    const char *stop = reader->at + json_tokener_get_parse_end(tokener);
    advance(reader, MIN(stop, reader->end));
    const enum json_tokener_error fault = json_tokener_get_error(tokener);
    if (fault == json_tokener_error_depth)
        return nr_builder_refuse_nesting(reader->builder, reader->line, error);
    return fault == json_tokener_success ||
           refuse_syntax(reader, json_tokener_error_desc(fault), error);
}

/* json-c clamps whole numbers to 64 bits. */
static gboolean check_not_clamped(const Reader *reader, json_object *value, guint line,
                                  GError **error)
{
    if (!json_object_is_type(value, json_type_int) ||
        (json_object_get_uint64(value) != UINT64_MAX && json_object_get_int64(value) != INT64_MIN))
        return TRUE;
    nr_limit_error(error, "a whole number is past the limit of 64 bits; put it in quotes");
    return nr_builder_locate(reader->builder, line, error);
}

static NrSpan text_of(json_object *value)
{
    if (json_object_is_type(value, json_type_string))
        return (NrSpan){json_object_get_string(value), (gsize)json_object_get_string_len(value)};
    gsize length = 0;
    const char *text = json_object_to_json_string_length(value, JSON_C_TO_STRING_PLAIN, &length);
    return (NrSpan){text, length};
}

static json_object *member(json_object *object, const char *name)
{
    for (struct lh_entry *entry = lh_table_head(json_object_get_object(object)); entry;
         entry = lh_entry_next(entry))
        if (g_ascii_strcasecmp(lh_entry_k(entry), name) == 0)
            return lh_entry_v(entry);
    return NULL;
}

static gboolean add_value(const Reader *reader, const Part *part, const char *name,
                          json_object *value, GError **error)
{
    NetrelBuilder *builder = reader->builder;
    const guint key = nr_builder_key(builder, name, strlen(name));
    const gboolean is_used = value && nr_key_at(builder, key)->is_kept;
    const NrSpan text = is_used ? text_of(value) : (NrSpan){"", 0};
    nr_builder_attribute(builder, part->kind, nr_attributes_of(builder, part->kind, part->index),
                         key, text.text, text.length);
    return !is_used || check_not_clamped(reader, value, part->line, error);
}

static gboolean add_attribute(const Reader *reader, const Part *part, const char *name,
                              json_object *value, GError **error)
{
    if (g_ascii_strcasecmp(name, "pos") == 0 && json_object_is_type(value, json_type_array))
        return add_value(reader, part, "x", json_object_array_get_idx(value, 0), error) &&
               add_value(reader, part, "y", json_object_array_get_idx(value, 1), error);
    if (json_object_is_type(value, json_type_array) && g_ascii_strncasecmp(name, "group", 5) == 0) {
        for (gsize i = 0; i < json_object_array_length(value); i++)
            if (!add_value(reader, part, name, json_object_array_get_idx(value, i), error))
                return FALSE;
        return TRUE;
    }
    if (!json_object_is_type(value, json_type_object))
        return add_value(reader, part, name, value, error);
    for (struct lh_entry *entry = lh_table_head(json_object_get_object(value)); entry;
         entry = lh_entry_next(entry)) {
        g_autofree char *path =
            g_strdup_printf("%.*s.%s", MAX_PREFIX_BYTES, name, (const char *)lh_entry_k(entry));
        if (!add_value(reader, part, path, lh_entry_v(entry), error))
            return FALSE;
    }
    return TRUE;
}

/* All the members but ENDS, which may be NULL. */
static gboolean add_attributes(const Reader *reader, const Part *part, json_object *object,
                               json_object *const ends[2], GError **error)
{
    for (struct lh_entry *entry = lh_table_head(json_object_get_object(object)); entry;
         entry = lh_entry_next(entry)) {
        json_object *value = lh_entry_v(entry);
        if (value != ends[0] && value != ends[1] &&
            !add_attribute(reader, part, lh_entry_k(entry), value, error))
            return FALSE;
    }
    return TRUE;
}

/* A node may be just its id. One without an id goes by its place in the list, as in D3. */
static gboolean read_node(Reader *reader, json_object *node, guint line, GError **error)
{
    const gboolean is_object = json_object_is_type(node, json_type_object);
    json_object *id = is_object ? member(node, "id") : node;
    g_autoptr(json_object) place = id ? NULL : json_object_new_int64(reader->n_nodes);
    reader->n_nodes++;
    if (!check_not_clamped(reader, id, line, error))
        return FALSE;
    const NrSpan text = text_of(id ? id : place);
    const Part part = {
        NETREL_COMPONENT_NODE,
        nr_builder_declare_node(reader->builder, text.text, text.length, line, error), line};
    return part.index != NETREL_NONE &&
           (!is_object || add_attributes(reader, &part, node, (json_object *[]){id, NULL}, error));
}

static guint read_end(const Reader *reader, json_object *end, guint line, GError **error)
{
    if (!check_not_clamped(reader, end, line, error))
        return NETREL_NONE;
    const NrSpan id = text_of(end);
    return nr_builder_node(reader->builder, id.text, id.length, line, error);
}

static gboolean read_link(Reader *reader, json_object *link, guint line, GError **error)
{
    json_object *ends[2] = {NULL, NULL};
    if (json_object_is_type(link, json_type_object)) {
        const gboolean has_source = member(link, "source") && member(link, "target");
        ends[0] = member(link, has_source ? "source" : "from");
        ends[1] = member(link, has_source ? "target" : "to");
    }
    if (!ends[0] || !ends[1])
        return nr_builder_refuse(
            reader->builder, line, error,
            "the link needs both ends; write {\"source\": ID, \"target\": ID}");
    json_object *directed = member(link, "directed");
    gboolean is_arc = FALSE;
    if (directed &&
        !nr_read_directed(reader->builder, text_of(directed).text, line, &is_arc, error))
        return FALSE;
    const guint from = read_end(reader, ends[0], line, error);
    const guint to = from == NETREL_NONE ? from : read_end(reader, ends[1], line, error);
    const Part part = {
        NETREL_COMPONENT_LINK,
        to == NETREL_NONE ? to : nr_builder_link(reader->builder, from, to, is_arc, line, error),
        line};
    if (part.index != NETREL_NONE && !directed)
        g_array_append_val(reader->undecided, part.index);
    return part.index != NETREL_NONE && add_attributes(reader, &part, link, ends, error);
}

static gboolean read_list(Reader *reader, gboolean of_nodes, GError **error)
{
    if (!take(reader, '['))
        return refuse_syntax(reader, "a list in [ ] expected", error);
    while (!take(reader, ']')) {
        const guint line = reader->line;
        g_autoptr(json_object) element = NULL;
        if (!parse_value(reader, reader->inner, &element, error) ||
            !(of_nodes ? read_node : read_link)(reader, element, line, error))
            return FALSE;
        if (!take(reader, ',') && *reader->at != ']')
            return refuse_syntax(reader, "',' or ']' expected", error);
    }
    return TRUE;
}

static gboolean read_graph_member(Reader *reader, const char *name, json_object *value, guint line,
                                  GError **error)
{
    if (!value)
        return TRUE;
    if (g_ascii_strcasecmp(name, "directed") == 0)
        return nr_read_directed(reader->builder, text_of(value).text, line, &reader->is_directed,
                                error);
    return json_object_is_type(value, json_type_object) ||
           nr_read_graph_attribute(reader->builder, name, text_of(value).text, line, error);
}

static gboolean read_member(Reader *reader, NrSpan name, GError **error)
{
    const guint line = reader->line;
    if (nr_span_is(name, "nodes"))
        return read_list(reader, TRUE, error);
    if (nr_span_is(name, "links") || nr_span_is(name, "edges")) {
        const guint n_links = netrel_network_link_count(reader->builder->network);
        return read_list(reader, FALSE, error) &&
               (n_links == 0 || n_links == netrel_network_link_count(reader->builder->network) ||
                nr_builder_refuse(reader->builder, line, error,
                                  "this is a second list of links; keep \"links\" or \"edges\""));
    }
    if (nr_span_is(name, "adjacency"))
        return nr_builder_refuse(reader->builder, line, error,
                                 "this is adjacency JSON; save the graph with node_link_data()");
    g_autoptr(json_object) value = NULL;
    if (!parse_value(reader, reader->outer, &value, error))
        return FALSE;
    if (!nr_span_is(name, "graph") || !json_object_is_type(value, json_type_object))
        return read_graph_member(reader, name.text, value, line, error);
    for (struct lh_entry *entry = lh_table_head(json_object_get_object(value)); entry;
         entry = lh_entry_next(entry))
        if (g_ascii_strcasecmp(lh_entry_k(entry), "directed") != 0 &&
            !read_graph_member(reader, lh_entry_k(entry), lh_entry_v(entry), line, error))
            return FALSE;
    return TRUE;
}

static gboolean read_graph(Reader *reader, GError **error)
{
    while (!take(reader, '}')) {
        g_autoptr(json_object) name = NULL;
        if (!parse_value(reader, reader->outer, &name, error))
            return FALSE;
        if (!json_object_is_type(name, json_type_string) || !take(reader, ':'))
            return refuse_syntax(reader, "a quoted name and ':' expected", error);
        if (!read_member(reader, text_of(name), error))
            return FALSE;
        if (!take(reader, ',') && *reader->at != '}')
            return refuse_syntax(reader, "',' or '}' expected", error);
    }
    return TRUE;
}

gboolean nr_sniff_json(const char *head)
{
    return (*head == '{' || *head == '[') && strchr("\"'{}", *nr_skip_comments(head + 1));
}

gboolean nr_read_json(NetrelBuilder *builder, const char *text, GError **error)
{
    g_autoptr(json_tokener) outer = json_tokener_new_ex(NR_MAX_NESTING);
    g_autoptr(json_tokener) inner = json_tokener_new_ex(NR_MAX_NESTING - 1);
    g_autoptr(GArray) undecided = g_array_new(FALSE, FALSE, sizeof(guint));
    Reader reader = {builder, text, text + strlen(text), 1, outer, inner, .undecided = undecided};
    if (!(take(&reader, '{') ? read_graph(&reader, error) : read_list(&reader, FALSE, error)))
        return FALSE;
    nr_direct_links(builder, undecided, reader.is_directed);
    return take(&reader, '\0') || refuse_syntax(&reader, "one graph expected in a file", error);
}
