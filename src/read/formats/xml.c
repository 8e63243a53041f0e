#include "read/formats/xml.h"

#include <libxml/parser.h>

/* libxml2 takes quadratic time in each of these. Real files stay far below them. */
enum {
    MAX_ATTRIBUTES = 256, /* of an element; also namespaces in force, and declared attributes */
    MAX_NAMES = 50000     /* different ones, of elements and attributes */
};

/* How libxml2 lists each attribute. */
enum {
    LOCAL_NAME,
    PREFIX,
    URI,
    VALUE,
    VALUE_END,
    N_FIELDS
};

typedef struct {
    const NetrelBuilder *builder;
    const NrXmlEvents *events;
    GError **fault;
    xmlParserCtxtPtr parser;
    const char *rest;
    guint skipped_lines; /* before the text that libxml2 sees */
    const xmlChar *root_uri;
    guint depth, n_declarations;
    guint opened_on[NR_MAX_NESTING + 1];
} Stream;

static NrSpan find_attribute(const NrXmlElement *element, const char *name, gboolean has_prefix)
{
    for (gsize i = 0; i < element->n_attributes; i++) {
        const xmlChar **fields = element->attributes + N_FIELDS * i;
        if ((fields[PREFIX] != NULL) == has_prefix &&
            g_ascii_strcasecmp((const char *)fields[LOCAL_NAME], name) == 0)
            return (NrSpan){(const char *)fields[VALUE],
                            (gsize)(fields[VALUE_END] - fields[VALUE])};
    }
    return (NrSpan){NULL, 0};
}

NrSpan nr_xml_attribute(const NrXmlElement *element, const char *name)
{
    return find_attribute(element, name, FALSE);
}

NrSpan nr_xml_prefixed_attribute(const NrXmlElement *element, const char *name)
{
    return find_attribute(element, name, TRUE);
}

static guint current_line(const Stream *stream)
{
    return stream->skipped_lines + (guint)stream->parser->input->line;
}

static void locate(const Stream *stream, guint line)
{
    if (stream->builder)
        nr_builder_locate(stream->builder, line, stream->fault);
}

static void refuse_count(const Stream *stream, guint line, int limit, const char *things)
{
    nr_limit_error(stream->fault, "the XML is past the limit of %d %s; export only the network",
                   limit, things);
    locate(stream, line);
}

/* Stops the parser after a fault, and returns whether it goes on. */
static gboolean goes_on(const Stream *stream)
{
    if (!*stream->fault && xmlDictSize(stream->parser->dict) > MAX_NAMES)
        refuse_count(stream, current_line(stream), MAX_NAMES, "different names");
    if (*stream->fault)
        xmlStopParser(stream->parser);
    return !*stream->fault;
}

static void on_start(void *data, const xmlChar *name, G_GNUC_UNUSED const xmlChar *prefix,
                     const xmlChar *uri, G_GNUC_UNUSED int n_namespaces,
                     G_GNUC_UNUSED const xmlChar **namespaces, int n_attributes,
                     G_GNUC_UNUSED int n_defaulted, const xmlChar **attributes)
{
    Stream *stream = data;
    if (!goes_on(stream))
        return;
    if (stream->depth == 0)
        stream->root_uri = uri;
    const NrXmlElement element = {nr_span_of((const char *)name),
                                  uri && !xmlStrEqual(uri, stream->root_uri),
                                  (const char *)uri,
                                  current_line(stream),
                                  attributes,
                                  (gsize)n_attributes};
    if (stream->depth == NR_MAX_NESTING) {
        nr_limit_error(stream->fault,
                       "the nesting is past the limit of %d levels; flatten the file",
                       NR_MAX_NESTING);
        locate(stream, element.line);
    } else if (stream->parser->nsNr / 2 > MAX_ATTRIBUTES) {
        refuse_count(stream, element.line, MAX_ATTRIBUTES, "namespaces");
    } else {
        stream->opened_on[++stream->depth] = element.line;
        stream->events->open(stream->events->data, &element);
    }
}

static void on_end(void *data, G_GNUC_UNUSED const xmlChar *name,
                   G_GNUC_UNUSED const xmlChar *prefix, G_GNUC_UNUSED const xmlChar *uri)
{
    Stream *stream = data;
    if (*stream->fault)
        return;
    stream->depth--;
    stream->events->close(stream->events->data);
}

static void on_text(void *data, const xmlChar *text, int length)
{
    const Stream *stream = data;
    if (!*stream->fault)
        stream->events->text(stream->events->data, (NrSpan){(const char *)text, (gsize)length});
}

static void on_instruction(void *data, G_GNUC_UNUSED const xmlChar *target,
                           G_GNUC_UNUSED const xmlChar *text)
{
    goes_on(data);
}

static void on_attribute_declaration(void *data, G_GNUC_UNUSED const xmlChar *element,
                                     G_GNUC_UNUSED const xmlChar *name, G_GNUC_UNUSED int type,
                                     G_GNUC_UNUSED int use, G_GNUC_UNUSED const xmlChar *value,
                                     xmlEnumerationPtr choices)
{
    Stream *stream = data;
    xmlFreeEnumeration(choices);
    if (++stream->n_declarations > MAX_ATTRIBUTES && !*stream->fault)
        refuse_count(stream, current_line(stream), MAX_ATTRIBUTES, "declared attributes");
}

static void on_entity(void *data, const xmlChar *name, G_GNUC_UNUSED int type,
                      G_GNUC_UNUSED const xmlChar *public_id,
                      G_GNUC_UNUSED const xmlChar *system_id,
                      G_GNUC_UNUSED xmlChar *content) // NOLINT(readability-non-const-parameter)
{
    Stream *stream = data;
    if (!*stream->fault) {
        nr_input_error(stream->fault,
                       "the entity '%s' is not expanded, for safety; write its text in place, and "
                       "remove the declaration",
                       NR_SHOW((const char *)name));
        locate(stream, current_line(stream));
    }
    xmlStopParser(stream->parser);
}

static void on_error(void *data, const xmlError *report)
{
    Stream *stream = data;
    if (*stream->fault || report->level < XML_ERR_ERROR || report->domain == XML_FROM_NAMESPACE)
        return;
    const xmlParserInput *input = stream->parser->input;
    g_autofree char *cause = g_strchomp(g_strdup(report->message ? report->message : ""));
    if (stream->depth > 0 && !*stream->rest && input->cur >= input->end &&
        report->code != XML_ERR_TAG_NAME_MISMATCH)
        nr_input_error(stream->fault,
                       "the file ends inside the element that opens on line %u; it is cut short, "
                       "or an end tag is missing",
                       stream->opened_on[stream->depth]);
    else
        nr_input_error(stream->fault, "bad XML: %s; correct it, or export the file again",
                       NR_SHOW(cause));
    locate(stream, stream->skipped_lines + (guint)report->line);
}

/* After a fault the input ends, since libxml2 would go on to look for more. */
static int feed(void *data, char *buffer, int size)
{
    Stream *stream = data;
    const gsize length = *stream->fault ? 0 : strnlen(stream->rest, (gsize)size);
    memcpy(buffer, stream->rest, length);
    stream->rest += length;
    return (int)length;
}

/* The end of the comment, CDATA section or instruction that opens at AT; else AT. */
static const char *skip_plain_text(const char *at)
{
    static const char *const brackets[][2] = {{"<!--", "-->"}, {"<![CDATA[", "]]>"}, {"<?", "?>"}};
    for (gsize i = 0; (at[1] == '!' || at[1] == '?') && i < G_N_ELEMENTS(brackets); i++)
        if (strncmp(at, brackets[i][0], strlen(brackets[i][0])) == 0) {
            const char *end = strstr(at + strlen(brackets[i][0]), brackets[i][1]);
            return end ? end + strlen(brackets[i][1]) : at + strlen(at);
        }
    return at;
}

/* The first tag with too many attributes, or declaration with too many choices; or NULL. This
 * must be known beforehand: libxml2 compares them all before it calls a handler. */
static const char *find_crowded_tag(const char *text)
{
    for (const char *at = text; (at = strchr(at, '<'));) {
        const char *tag = at;
        at = skip_plain_text(tag);
        if (at > tag)
            continue;
        guint count = 0;
        for (at++; *at && *at != '>' && *at != '<'; at++) {
            if (*at == '"' || *at == '\'')
                at = strchr(at + 1, *at);
            if (!at)
                return NULL;
            if ((*at == '=' || *at == '|') && ++count > MAX_ATTRIBUTES)
                return tag;
        }
    }
    return NULL;
}

/* The text is UTF-8 by now, whatever its declaration says. */
static const char *skip_declaration(const char *text)
{
    const char *start = text + strspn(text, " \t\n");
    const char *end = g_ascii_strncasecmp(start, "<?xml", 5) == 0 ? strstr(start, "?>") : NULL;
    return end ? end + strlen("?>") : text;
}

void nr_xml_parse(const NetrelBuilder *builder, const char *text, const NrXmlEvents *events,
                  GError **fault)
{
    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                             .startElementNs = on_start,
                             .endElementNs = on_end,
                             .characters = on_text,
                             .cdataBlock = on_text,
                             .processingInstruction = on_instruction,
                             .attributeDecl = on_attribute_declaration,
                             .entityDecl = on_entity,
                             .serror = (xmlStructuredErrorFunc)on_error};
    Stream stream = {
        .builder = builder, .events = events, .fault = fault, .rest = skip_declaration(text)};
    stream.skipped_lines = nr_count_lines(text, stream.rest);
    const char *crowded = find_crowded_tag(text);
    if (crowded) {
        refuse_count(&stream, 1 + nr_count_lines(text, crowded), MAX_ATTRIBUTES,
                     "attributes in a tag");
        return;
    }
    xmlInitParser();
    stream.parser =
        xmlCreateIOParserCtxt(&handler, &stream, feed, NULL, &stream, XML_CHAR_ENCODING_NONE);
    /* Without NOENT, "&amp;" would stay escaped in attributes. HUGE allows texts over 10 MB. */
    xmlCtxtUseOptions(stream.parser,
                      XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC);
    xmlParseDocument(stream.parser);
    xmlFreeDoc(stream.parser->myDoc);
    xmlFreeParserCtxt(stream.parser);
}

NrSpan nr_xml_root_name(const char *head)
{
    for (const char *at = head; *head == '<' && (at = strchr(at, '<'));) {
        if (at[1] == '!' || at[1] == '?') {
            const char *end = skip_plain_text(at);
            at = end > at ? end : at + 1;
            continue;
        }
        const char *end = at + strcspn(at, " \t\n/>");
        const char *colon = memchr(at, ':', (gsize)(end - at));
        const char *name = (colon ? colon : at) + 1;
        return (NrSpan){name, (gsize)(end - name)};
    }
    return nr_span_of("");
}
