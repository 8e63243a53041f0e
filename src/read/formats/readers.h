/* A sniffer and a reader for each format, as NrFormat in format_table.h describes them. */
#pragma once

#include "read/builder/builder.h"
#include "read/formats/rel/rel.h"
#include "read/span.h"

gboolean nr_read_csv(NetrelBuilder *builder, const char *text, GError **error);

gboolean nr_sniff_gml(const char *head);
gboolean nr_read_gml(NetrelBuilder *builder, const char *text, GError **error);

gboolean nr_sniff_graphml(const char *head);
gboolean nr_read_graphml(NetrelBuilder *builder, const char *text, GError **error);

gboolean nr_sniff_dot(const char *head);
gboolean nr_read_dot(NetrelBuilder *builder, const char *text, GError **error);

gboolean nr_sniff_json(const char *head);
gboolean nr_read_json(NetrelBuilder *builder, const char *text, GError **error);

/* What the graph formats share. */

/* Takes note of an attribute of the whole graph. */
gboolean nr_read_graph_attribute(NetrelBuilder *builder, const char *name, const char *value,
                                 guint line, GError **error);
/* Reads true, yes, 1 or directed, or their opposites. */
gboolean nr_read_directed(const NetrelBuilder *builder, const char *value, guint line,
                          gboolean *is_directed, GError **error);
/* Gives a direction to the links numbered in LINKS, an array of guint. */
void nr_direct_links(NetrelBuilder *builder, const GArray *links, gboolean is_directed);
/* Appends TEXT with HTML's entities replaced. */
void nr_append_unescaped(GString *out, const char *text, gsize length);
/* For sniffers: moves past a bare or quoted word, and the blanks and comments after it. */
NrSpan nr_take_word(const char **cursor);
