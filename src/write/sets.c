#include "write/sets.h"

#include "base/escape.h"
#include "write/number.h"

NrSetWriter nr_set_writer_make(const NetrelNetwork *network, NetrelWriteFlags flags,
                               NetrelWriteFunc func, gpointer user_data)
{
    NrSetWriter writer = {
        .format = flags & NETREL_WRITE_CSV ? NR_SETS_CSV : NR_SETS_TEXT,
        .stream = nr_stream_make(flags, func, user_data),
        .census = nr_census_make(TRUE, netrel_network_component_count(network)),
        .raw_cell = g_string_new(NULL),
    };
    if (flags & NETREL_WRITE_JSON) {
        writer.format = NR_SETS_JSON;
        writer.json = nr_json_begin(writer.stream.out);
    }
    return writer;
}

void nr_set_writer_name(const NrSetWriter *writer, const NetrelNetwork *network, gboolean nodes,
                        NrNameTable *names)
{
    guint count =
        nodes ? netrel_network_node_count(network) : netrel_network_component_count(network);
    NrNameFunc name_of = nodes ? netrel_network_node_name : netrel_network_component_name;
    if (writer->format == NR_SETS_JSON)
        nr_json_name_table_init(names, network, count, name_of);
    else
        nr_name_table_init(names, network, count, name_of, nr_append_word, " ");
}

void nr_set_writer_cell(NrSetWriter *writer, const NrNameTable *names, const guint *members,
                        guint count)
{
    nr_append_words(g_string_truncate(writer->raw_cell, 0), names, members, count, '\0');
    nr_append_csv_cell(writer->stream.out, writer->raw_cell->str);
}

static void end_json(NrJson *json, const NetrelCounts *counts, const GError *stop_reason)
{
    nr_json_integer(json, "count", counts->total);
    nr_json_object(json, "by_order", NR_JSON_INLINE);
    for (guint order = 0; order < netrel_counts_order_limit(counts); order++)
        if (mpz_sgn(netrel_counts_of_order(counts, order)) > 0) {
            g_autofree char *key = g_strdup_printf("%u", order);
            nr_json_integer(json, key, netrel_counts_of_order(counts, order));
        }
    nr_json_close(json);
    nr_json_stop(json, stop_reason);
    nr_json_end(json);
}

static void append_csv_counts(GString *out, const NetrelCounts *counts)
{
    g_string_append(out, "order,count\n");
    for (guint order = 0; order < netrel_counts_order_limit(counts); order++)
        if (mpz_sgn(netrel_counts_of_order(counts, order)) > 0) {
            g_string_append_printf(out, "%u,", order);
            nr_append_integer(out, netrel_counts_of_order(counts, order));
            g_string_append_c(out, '\n');
        }
}

static gboolean finish(NrSetWriter *writer, GError *stop_reason, GError **error)
{
    g_autoptr(GError) reason = stop_reason;
    /* A count that was cut short would mislead, and an empty list tells nothing. */
    if (reason && writer->census.total == 0)
        g_string_truncate(writer->stream.out, 0);
    gboolean written = nr_stream_finish(&writer->stream, error);
    nr_stream_clear(&writer->stream);
    nr_census_clear(&writer->census);
    g_string_free(writer->raw_cell, TRUE);
    if (!written || !reason)
        return written;
    g_propagate_error(error, g_steal_pointer(&reason));
    return FALSE;
}

gboolean nr_set_writer_end_list(NrSetWriter *writer, GError *stop_reason, GError **error)
{
    if (writer->format == NR_SETS_JSON) {
        g_autoptr(NetrelCounts) counts = nr_counts_new(TRUE);
        nr_counts_add_census(counts, &writer->census);
        end_json(&writer->json, counts, stop_reason);
    }
    return finish(writer, stop_reason, error);
}

gboolean nr_set_writer_end_count(NrSetWriter *writer, NetrelCounts *counts, GError *stop_reason,
                                 GError **error)
{
    if (counts && writer->format == NR_SETS_JSON) {
        end_json(&writer->json, counts, NULL);
    } else if (counts && writer->format == NR_SETS_CSV) {
        append_csv_counts(writer->stream.out, counts);
    } else if (counts) {
        nr_append_integer(writer->stream.out, counts->total);
        g_string_append_c(writer->stream.out, '\n');
    }
    netrel_counts_free(counts);
    return finish(writer, stop_reason, error);
}
