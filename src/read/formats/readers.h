/* One reader for each format. TEXT is as netrel_decode_text() gives it. Errors are located. */
#pragma once

#include "read/builder/builder.h"

#include <string.h>

gboolean nr_read_rel(NetrelBuilder *builder, const char *text, GError **error);
gboolean nr_read_csv(NetrelBuilder *builder, const char *text, GError **error);
gboolean nr_read_gml(NetrelBuilder *builder, const char *text, GError **error);
gboolean nr_read_graphml(NetrelBuilder *builder, const char *text, GError **error);
gboolean nr_read_dot(NetrelBuilder *builder, const char *text, GError **error);
gboolean nr_read_json(NetrelBuilder *builder, const char *text, GError **error);

/* The format that TEXT shows, else HINT, which is the one of its file's extension or AUTO. */
NetrelFormat nr_sniff_format(const char *text, NetrelFormat hint);

/* The source, target and group statements in a graph's "netrel" attribute, which is on LINE. */
gboolean nr_read_embedded_rel(NetrelBuilder *builder, const char *text, guint line, GError **error);

/* What the graph formats share. */

/* Takes note of an attribute of the whole graph. */
gboolean nr_read_graph_attribute(NetrelBuilder *builder, const char *name, const char *value,
                                 guint line, GError **error);
/* Reads true, yes, 1 or directed, or their opposites. */
gboolean nr_read_directed(const NetrelBuilder *builder, const char *value, guint line,
                          gboolean *is_directed, GError **error);
/* Gives a direction to the links numbered in LINKS, an array of guint. */
void nr_direct_links(NetrelBuilder *builder, const GArray *links, gboolean is_directed);
/* Moves past blanks, and past comments as C and the shell write them. */
const char *nr_skip_comments(const char *text);
/* Appends TEXT with HTML's entities replaced. */
void nr_append_unescaped(GString *out, const char *text, gsize length);

/* A stretch of a file's text. */
typedef struct {
    const char *text;
    gsize length;
} NrSpan;

/* Whether SPAN is WORD in any letter case. */
static inline gboolean nr_span_is(NrSpan span, const char *word)
{
    return span.length == strlen(word) && g_ascii_strncasecmp(span.text, word, span.length) == 0;
}

NrExcerpt nr_span_excerpt(NrSpan span);

#define NR_SHOW_SPAN(span) (nr_span_excerpt(span).text)

static inline guint nr_count_lines(const char *start, const char *end)
{
    guint count = 0;
    for (; start < end; start++)
        count += *start == '\n';
    return count;
}
