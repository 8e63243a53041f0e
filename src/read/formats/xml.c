#include "read/formats/xml.h"

#include <libxml/parser.h>

enum {
    CHUNK_BYTES = 1 << 16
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
    guint depth;
    guint opened_on[NR_MAX_NESTING + 1];
} Stream;

NrSpan nr_xml_attribute(const NrXmlElement *element, const char *name)
{
    for (gsize i = 0; i < element->n_attributes; i++) {
        const xmlChar **fields = element->attributes + N_FIELDS * i;
        if (!fields[PREFIX] && g_ascii_strcasecmp((const char *)fields[LOCAL_NAME], name) == 0)
            return (NrSpan){(const char *)fields[VALUE],
                            (gsize)(fields[VALUE_END] - fields[VALUE])};
    }
    return (NrSpan){NULL, 0};
}

static guint current_line(const Stream *stream)
{
    return (guint)stream->parser->input->line;
}

static void on_start(void *data, const xmlChar *name, G_GNUC_UNUSED const xmlChar *prefix,
                     G_GNUC_UNUSED const xmlChar *uri, G_GNUC_UNUSED int n_namespaces,
                     G_GNUC_UNUSED const xmlChar **namespaces, int n_attributes,
                     G_GNUC_UNUSED int n_defaulted, const xmlChar **attributes)
{
    Stream *stream = data;
    if (*stream->fault)
        return;
    const NrXmlElement element = {{(const char *)name, strlen((const char *)name)},
                                  current_line(stream),
                                  attributes,
                                  (gsize)n_attributes};
    if (stream->depth == NR_MAX_NESTING) {
        nr_builder_refuse_nesting(stream->builder, element.line, stream->fault);
        return;
    }
    stream->opened_on[++stream->depth] = element.line;
    stream->events->open(stream->events->data, &element);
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

static void on_entity(void *data, const xmlChar *name, G_GNUC_UNUSED int type,
                      G_GNUC_UNUSED const xmlChar *public_id,
                      G_GNUC_UNUSED const xmlChar *system_id,
                      G_GNUC_UNUSED xmlChar *content) // NOLINT(readability-non-const-parameter)
{
    Stream *stream = data;
    if (!*stream->fault)
        nr_builder_refuse(stream->builder, current_line(stream), stream->fault,
                          "the entity '%s' is not expanded, for safety; write its text in place, "
                          "and remove the declaration",
                          NR_SHOW((const char *)name));
    xmlStopParser(stream->parser);
}

static void on_error(void *data, const xmlError *report)
{
    Stream *stream = data;
    if (*stream->fault || report->level < XML_ERR_ERROR || report->domain == XML_FROM_NAMESPACE)
        return;
    g_autofree char *cause = g_strchomp(g_strdup(report->message ? report->message : ""));
    if (report->code == XML_ERR_DOCUMENT_END && stream->depth > 0)
        nr_builder_refuse(stream->builder, (guint)report->line, stream->fault,
                          "the file ends inside the element that opens on line %u; it is cut "
                          "short, or an end tag is missing",
                          stream->opened_on[stream->depth]);
    else
        nr_builder_refuse(stream->builder, (guint)report->line, stream->fault,
                          "bad XML: %s; correct it, or export the file again", NR_SHOW(cause));
}

/* The text is UTF-8 by now, whatever its declaration says. */
static const char *skip_declaration(const char *text)
{
    const char *start = text + strspn(text, " \t\n");
    const char *end = g_ascii_strncasecmp(start, "<?xml", 5) == 0 ? strstr(start, "?>") : NULL;
    return end ? end + strlen("?>") : text;
}

static void parse(Stream *stream, const char *text)
{
    const char *rest = skip_declaration(text);
    for (guint lines = nr_count_lines(text, rest); lines > 0; lines--)
        xmlParseChunk(stream->parser, "\n", 1, FALSE);
    for (gsize size = 1; size > 0 && !*stream->fault; rest += size) {
        size = strnlen(rest, CHUNK_BYTES);
        xmlParseChunk(stream->parser, rest, (int)size, size == 0);
    }
}

void nr_xml_parse(const NetrelBuilder *builder, const char *text, const NrXmlEvents *events,
                  GError **fault)
{
    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                             .startElementNs = on_start,
                             .endElementNs = on_end,
                             .characters = on_text,
                             .cdataBlock = on_text,
                             .entityDecl = on_entity,
                             .serror = (xmlStructuredErrorFunc)on_error};
    Stream stream = {.builder = builder, .events = events, .fault = fault};
    xmlInitParser();
    stream.parser = xmlCreatePushParserCtxt(&handler, &stream, NULL, 0, NULL);
    /* Without NOENT, "&amp;" would stay escaped in attributes. */
    xmlCtxtUseOptions(stream.parser, XML_PARSE_NONET | XML_PARSE_NOENT);
    parse(&stream, text);
    xmlFreeDoc(stream.parser->myDoc);
    xmlFreeParserCtxt(stream.parser);
}
