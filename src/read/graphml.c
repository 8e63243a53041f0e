/* GraphML, streamed through libxml2's SAX interface. No handler that loads anything is set, and an
 * entity declaration ends the parse, so nothing outside the file is ever read. */
#include "read/readers.h"

#include <libxml/parser.h>

enum {
    CHUNK_BYTES = 1 << 16,
    MAX_DEFAULTS = 100,
    ATTRIBUTE_FIELDS = 5
};

typedef enum {
    OTHER,
    ROOT,
    KEY,
    DEFAULT,
    GRAPH,
    NODE,
    EDGE,
    DATA,
    DRAWING, /* inside data, as yEd's shapes */
    LABEL,   /* yEd's */
} Element;

typedef struct {
    Element element;
    guint index;          /* of the node or the link, or of the builder's key */
    guint line, kinds;    /* KINDS has a bit for each kind of part that a key is for */
    gboolean is_directed; /* the default of the nearest graph */
    gboolean has_children;
} Frame;

typedef struct {
    guint key, text, kinds;
} KeyDefault;

typedef struct {
    NetrelBuilder *builder;
    xmlParserCtxtPtr parser;
    GError *error;
    Frame frames[NR_MAX_NESTING + 1];
    guint depth;
    const Frame *owner; /* of the data that is open */
    NrPool *key_ids;
    GArray *keys;     /* for each key id, the builder's key */
    GArray *defaults; /* of KeyDefault */
    GString *text;
    gboolean has_graph, has_headless_arc;

    const xmlChar **attributes; /* of the element that is being opened */
    gsize n_attributes;
} Reader;

static guint current_line(const Reader *reader)
{
    return (guint)reader->parser->input->line;
}

static gboolean is_named(const xmlChar *name, const char *wanted)
{
    return g_ascii_strcasecmp((const char *)name, wanted) == 0;
}

/* Its text is NULL where the element has no such attribute. */
static NrSlice attribute(const Reader *reader, const char *name)
{
    for (gsize i = 0; i < reader->n_attributes; i++) {
        const xmlChar **fields = reader->attributes + ATTRIBUTE_FIELDS * i;
        if (!fields[1] && is_named(fields[0], name))
            return (NrSlice){(const char *)fields[3], (gsize)(fields[4] - fields[3])};
    }
    return (NrSlice){NULL, 0};
}

static gboolean require(Reader *reader, const char *name, NrSlice *value)
{
    *value = attribute(reader, name);
    if (!value->text)
        nr_builder_refuse(reader->builder, current_line(reader), &reader->error,
                          "the element lacks its '%s' attribute; add it", name);
    return value->text != NULL;
}

static gboolean read_direction(Reader *reader, const char *name, gboolean *is_directed)
{
    const NrSlice slice = attribute(reader, name);
    g_autofree char *value = g_strndup(slice.text, slice.length);
    return !value || nr_read_directed(reader->builder, value, current_line(reader), is_directed,
                                      &reader->error);
}

static NetrelComponentKind kind_of(const Frame *part)
{
    return part->element == NODE ? NETREL_COMPONENT_NODE : NETREL_COMPONENT_LINK;
}

static void add_value(const Reader *reader, const Frame *part, const char *name, NrSlice value)
{
    NetrelBuilder *builder = reader->builder;
    nr_builder_attribute(builder, kind_of(part),
                         nr_attributes_of(builder, kind_of(part), part->index),
                         nr_builder_key(builder, name, strlen(name)), value.text, value.length);
}

/* The builder's key for ID; one that is not known yet is called NAME. */
static guint key_for(Reader *reader, NrSlice id, NrSlice name)
{
    const guint number = nr_pool_add(reader->key_ids, id.text, id.length);
    if (number == reader->keys->len) {
        const guint key = nr_builder_key(reader->builder, name.text, name.length);
        g_array_append_val(reader->keys, key);
    }
    return g_array_index(reader->keys, guint, number);
}

static void open_key(Reader *reader, Frame *frame)
{
    NrSlice id;
    if (!require(reader, "id", &id))
        return;
    const guint n_keys = reader->keys->len;
    const NrSlice name = attribute(reader, "attr.name");
    const NrSlice domain = attribute(reader, "for");
    const gboolean for_all = !domain.text || nr_slice_is(domain, "all");
    frame->index = key_for(reader, id, name.text ? name : id);
    frame->kinds = (guint)(for_all || nr_slice_is(domain, "node")) << NETREL_COMPONENT_NODE |
                   (guint)(for_all || nr_slice_is(domain, "edge")) << NETREL_COMPONENT_LINK;
    if (reader->keys->len == n_keys || reader->has_graph)
        nr_builder_refuse(reader->builder, frame->line, &reader->error,
                          "the key '%s' is declared twice or too late; declare each key once, "
                          "before the graph",
                          NR_SHOW_SLICE(id));
}

static void open_graph(Reader *reader, Frame *frame)
{
    if (frame[-1].element == ROOT && reader->has_graph)
        nr_builder_refuse(reader->builder, frame->line, &reader->error,
                          "a second graph begins here; keep one graph in a file");
    else
        read_direction(reader, "edgedefault", &frame->is_directed);
    reader->has_graph = TRUE;
}

static void open_node(Reader *reader, Frame *frame)
{
    NrSlice id;
    if (require(reader, "id", &id))
        frame->index = nr_builder_declare_node(reader->builder, id.text, id.length, frame->line,
                                               &reader->error);
}

static void open_edge(Reader *reader, Frame *frame)
{
    guint ends[2];
    for (guint i = 0; i < 2; i++) {
        NrSlice id;
        if (!require(reader, i ? "target" : "source", &id))
            return;
        ends[i] = nr_builder_node(reader->builder, id.text, id.length, frame->line, &reader->error);
        if (ends[i] == NETREL_NONE)
            return;
    }
    gboolean is_arc = frame->is_directed;
    if (!read_direction(reader, "directed", &is_arc))
        return;
    frame->index =
        nr_builder_link(reader->builder, ends[0], ends[1], is_arc, frame->line, &reader->error);
    if (frame->index != NETREL_NONE && attribute(reader, "id").text)
        add_value(reader, frame, "id", attribute(reader, "id"));
}

static void open_data(Reader *reader, Frame *frame)
{
    NrSlice id;
    if (require(reader, "key", &id))
        frame->index = key_for(reader, id, id);
    reader->owner = frame - 1;
}

static void open_drawing(Reader *reader, Frame *frame, const xmlChar *name)
{
    const Frame *owner = reader->owner;
    frame[-1].has_children = TRUE;
    if (owner->element == NODE && is_named(name, "Geometry") && attribute(reader, "x").text &&
        attribute(reader, "y").text) {
        add_value(reader, owner, "graphics.x", attribute(reader, "x"));
        add_value(reader, owner, "graphics.y", attribute(reader, "y"));
    }
    if (owner->element == EDGE && is_named(name, "Arrows") && !reader->has_headless_arc &&
        nr_network_link(reader->builder->network, owner->index)->is_arc &&
        reader->builder->direction == NETREL_DIRECTION_AS_GIVEN &&
        nr_slice_is(attribute(reader, "target"), "none")) {
        reader->has_headless_arc = TRUE;
        nr_builder_warn(reader->builder, owner->line,
                        "this link is drawn without an arrow, but the file makes it one-way; if "
                        "links work both ways, add --undirected");
    }
}

static Element classify(const xmlChar *name, Element parent)
{
    static const struct {
        const char *name;
        Element element;
    } known[] = {{"data", DATA},   {"edge", EDGE}, {"node", NODE},
                 {"graph", GRAPH}, {"key", KEY},   {"graphml", ROOT}};
    if (parent >= DATA)
        return is_named(name, "NodeLabel") || is_named(name, "EdgeLabel") ? LABEL : DRAWING;
    if (parent == KEY || parent == DEFAULT)
        return parent == KEY && is_named(name, "default") ? DEFAULT : OTHER;
    for (gsize i = 0; i < G_N_ELEMENTS(known); i++)
        if (is_named(name, known[i].name))
            return known[i].element;
    return OTHER;
}

static void open_element(Reader *reader, const xmlChar *name)
{
    static void (*const openers[LABEL + 1])(Reader *, Frame *) = {[KEY] = open_key,
                                                                  [GRAPH] = open_graph,
                                                                  [NODE] = open_node,
                                                                  [EDGE] = open_edge,
                                                                  [DATA] = open_data};
    Frame *frame = &reader->frames[++reader->depth];
    *frame = (Frame){.element = classify(name, frame[-1].element),
                     .line = current_line(reader),
                     .is_directed = frame[-1].is_directed};
    if (frame->element == DATA || frame->element == DEFAULT || frame->element == LABEL)
        g_string_truncate(reader->text, 0);
    if (reader->depth == 1 && frame->element != ROOT)
        nr_builder_refuse(reader->builder, frame->line, &reader->error,
                          "this XML is <%s>, not <graphml>; export the network as GraphML",
                          NR_SHOW((const char *)name));
    else if (frame->element == OTHER && is_named(name, "hyperedge"))
        nr_builder_refuse(reader->builder, frame->line, &reader->error,
                          "a hyperedge is no link; write it as a node with an edge to each end");
    else if (frame->element > DATA)
        open_drawing(reader, frame, name);
    else if (openers[frame->element])
        openers[frame->element](reader, frame);
}

static void close_default(Reader *reader, const Frame *key)
{
    const KeyDefault added = {
        key->index, nr_builder_text(reader->builder, reader->text->str, reader->text->len),
        key->kinds};
    if (!nr_key_at(reader->builder, key->index)->is_kept)
        return;
    g_array_append_val(reader->defaults, added);
    if (reader->defaults->len > MAX_DEFAULTS) {
        nr_limit_error(&reader->error, "more than %d keys have defaults; drop some", MAX_DEFAULTS);
        nr_builder_locate(reader->builder, key->line, &reader->error);
    }
}

static void close_part(const Reader *reader, const Frame *part)
{
    NetrelBuilder *builder = reader->builder;
    guint *list = nr_attributes_of(builder, kind_of(part), part->index);
    const guint own = *list;
    for (guint i = 0; i < reader->defaults->len; i++) {
        const KeyDefault *fallback = &g_array_index(reader->defaults, KeyDefault, i);
        guint at = own;
        while (at && nr_attribute_at(builder, at)->key != fallback->key)
            at = nr_attribute_at(builder, at)->next;
        if (!at && fallback->kinds & 1U << kind_of(part))
            nr_builder_attribute_text(builder, kind_of(part), list, fallback->key, fallback->text);
    }
}

static void close_data(Reader *reader, const Frame *data)
{
    NetrelBuilder *builder = reader->builder;
    const Frame *owner = reader->owner;
    const GString *text = reader->text;
    const gboolean of_part = owner->element == NODE || owner->element == EDGE;
    if (of_part && data->element == LABEL)
        add_value(reader, owner, "label", (NrSlice){text->str, text->len});
    else if (of_part)
        nr_builder_attribute(builder, kind_of(owner),
                             nr_attributes_of(builder, kind_of(owner), owner->index), data->index,
                             text->str, text->len);
    else if (data->element == DATA && owner == &reader->frames[2])
        nr_read_graph_attribute(builder, nr_key_at(builder, data->index)->name, text->str,
                                data->line, &reader->error);
}

static void on_start(void *data, const xmlChar *name, G_GNUC_UNUSED const xmlChar *prefix,
                     G_GNUC_UNUSED const xmlChar *uri, G_GNUC_UNUSED int n_namespaces,
                     G_GNUC_UNUSED const xmlChar **namespaces, int n_attributes,
                     G_GNUC_UNUSED int n_defaulted, const xmlChar **attributes)
{
    Reader *reader = data;
    if (reader->error)
        return;
    reader->attributes = attributes;
    reader->n_attributes = (gsize)n_attributes;
    if (reader->depth == NR_MAX_NESTING)
        nr_builder_refuse_nesting(reader->builder, current_line(reader), &reader->error);
    else
        open_element(reader, name);
}

static void on_end(void *data, G_GNUC_UNUSED const xmlChar *name,
                   G_GNUC_UNUSED const xmlChar *prefix, G_GNUC_UNUSED const xmlChar *uri)
{
    Reader *reader = data;
    if (reader->error)
        return;
    const Frame *frame = &reader->frames[reader->depth--];
    if (frame->element == DEFAULT)
        close_default(reader, frame - 1);
    else if (frame->element == NODE || frame->element == EDGE)
        close_part(reader, frame);
    else if (frame->element == LABEL || (frame->element == DATA && !frame->has_children))
        close_data(reader, frame);
}

static void on_text(void *data, const xmlChar *text, int length)
{
    Reader *reader = data;
    const Element element = reader->frames[reader->depth].element;
    if (element == DATA || element == DEFAULT || element == LABEL)
        g_string_append_len(reader->text, (const char *)text, length);
}

static void on_entity(void *data, const xmlChar *name, G_GNUC_UNUSED int type,
                      G_GNUC_UNUSED const xmlChar *public_id,
                      G_GNUC_UNUSED const xmlChar *system_id,
                      G_GNUC_UNUSED xmlChar *content) // NOLINT(readability-non-const-parameter)
{
    Reader *reader = data;
    if (!reader->error)
        nr_builder_refuse(reader->builder, current_line(reader), &reader->error,
                          "the entity '%s' is not expanded, for safety; write its text in place, "
                          "and remove the declaration",
                          NR_SHOW((const char *)name));
    xmlStopParser(reader->parser);
}

static void on_error(void *data, const xmlError *fault)
{
    Reader *reader = data;
    if (reader->error || fault->level < XML_ERR_ERROR || fault->domain == XML_FROM_NAMESPACE)
        return;
    g_autofree char *cause = g_strchomp(g_strdup(fault->message ? fault->message : ""));
    if (fault->code == XML_ERR_DOCUMENT_END && reader->depth > 0)
        nr_builder_refuse(reader->builder, (guint)fault->line, &reader->error,
                          "the file ends inside the element that opens on line %u; it is cut "
                          "short, or an end tag is missing",
                          reader->frames[reader->depth].line);
    else
        nr_builder_refuse(reader->builder, (guint)fault->line, &reader->error,
                          "bad XML: %s; correct it, or export the file again", NR_SHOW(cause));
}

/* The text is UTF-8 by now, whatever its declaration says. */
static const char *skip_declaration(const char *text)
{
    const char *start = text + strspn(text, " \t\n");
    const char *end = g_ascii_strncasecmp(start, "<?xml", 5) == 0 ? strstr(start, "?>") : NULL;
    return end ? end + strlen("?>") : text;
}

static void parse(Reader *reader, const char *text)
{
    const char *rest = skip_declaration(text);
    for (guint lines = nr_count_lines(text, rest); lines > 0; lines--)
        xmlParseChunk(reader->parser, "\n", 1, FALSE);
    for (gsize size = 1; size > 0 && !reader->error; rest += size) {
        size = strnlen(rest, CHUNK_BYTES);
        xmlParseChunk(reader->parser, rest, (int)size, size == 0);
    }
}

gboolean nr_read_graphml(NetrelBuilder *builder, const char *text, GError **error)
{
    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                             .startElementNs = on_start,
                             .endElementNs = on_end,
                             .characters = on_text,
                             .cdataBlock = on_text,
                             .entityDecl = on_entity,
                             .serror = (xmlStructuredErrorFunc)on_error};
    g_autoptr(NrPool) key_ids = nr_pool_new();
    g_autoptr(GArray) keys = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) defaults = g_array_new(FALSE, FALSE, sizeof(KeyDefault));
    g_autoptr(GString) content = g_string_new(NULL);
    Reader reader = {builder, .key_ids = key_ids, .keys = keys, .defaults = defaults,
                     .text = content};
    xmlInitParser();
    reader.parser = xmlCreatePushParserCtxt(&handler, &reader, NULL, 0, NULL);
    /* Without NOENT, "&amp;" would stay escaped in attributes. */
    xmlCtxtUseOptions(reader.parser, XML_PARSE_NONET | XML_PARSE_NOENT);
    parse(&reader, text);
    xmlFreeDoc(reader.parser->myDoc);
    xmlFreeParserCtxt(reader.parser);
    if (reader.error)
        g_propagate_error(error, reader.error);
    return !reader.error;
}
