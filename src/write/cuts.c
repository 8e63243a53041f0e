#include "base/escape.h"
#include "cuts/query.h"
#include "write/json.h"

typedef struct {
    const NetrelNetwork *network;
    gboolean as_json, listing, mcv, by_target;
    NrNameTable names;
    guint64 count;
    guint64 *by_order;
    GArray *probabilities; /* of mpq_t, for the most probable cuts in JSON; else NULL */

    guint8 *is_source;
    guint target;          /* whose cuts are being listed, or NETREL_NONE */
    GString *target_label; /* as text, what its lines start with */

    NrStream stream;
    NrJson json;
} Writer;

/* Opens a list for each target below END, so that one without cuts has its empty list too. */
static void open_json_targets(Writer *writer, guint end)
{
    for (guint node = writer->target == NETREL_NONE ? 0 : writer->target + 1; node < end; node++) {
        if (writer->is_source[node])
            continue;
        if (writer->target != NETREL_NONE)
            nr_json_close(&writer->json);
        nr_json_array(&writer->json, netrel_network_node_name(writer->network, node),
                      NR_JSON_LINES);
        writer->target = node;
    }
}

static void turn_to_target(Writer *writer, guint target)
{
    if (writer->as_json) {
        open_json_targets(writer, target + 1);
        return;
    }
    writer->target = target;
    g_string_truncate(writer->target_label, 0);
    nr_append_word(writer->target_label, netrel_network_node_name(writer->network, target));
    g_string_append(writer->target_label, ": ");
}

static void append_text_cut(Writer *writer, const guint *members, guint count)
{
    GString *out = writer->stream.out;
    if (writer->by_target)
        g_string_append(out, writer->target_label->str);
    char *end = nr_buffer_reserve(out, nr_name_table_room(&writer->names) + 1);
    end = nr_name_table_copy(&writer->names, members, count, end);
    if (count > 0 || writer->by_target)
        end--; /* the last space */
    *end++ = '\n';
    nr_buffer_end_at(out, end);
}

static void clear_probability(gpointer probability)
{
    mpq_clear(probability);
}

/* Ranking needs failure data, so a ranked cut has a probability. */
static void note_probability(GArray *probabilities, NetrelCut *cut)
{
    g_array_set_size(probabilities, probabilities->len + 1);
    mpq_ptr probability = g_array_index(probabilities, mpq_t, probabilities->len - 1);
    mpq_init(probability);
    netrel_cut_probability(cut, probability);
}

static gboolean count_cut(NetrelCut *cut, gpointer data)
{
    Writer *writer = data;
    writer->count++;
    if (writer->as_json)
        writer->by_order[netrel_cut_order(cut)]++;
    return TRUE;
}

static gboolean list_cut(NetrelCut *cut, gpointer data)
{
    Writer *writer = data;
    if (writer->by_target && netrel_cut_target(cut) != writer->target)
        turn_to_target(writer, netrel_cut_target(cut));
    guint count = 0;
    const guint *members =
        writer->mcv ? netrel_cut_reached(cut, &count) : netrel_cut_components(cut, &count);
    if (writer->as_json)
        nr_json_name_set(&writer->json, NULL, &writer->names, members, count);
    else
        append_text_cut(writer, members, count);
    if (writer->probabilities)
        note_probability(writer->probabilities, cut);
    count_cut(cut, writer);
    return nr_stream_offer(&writer->stream);
}

static void start_listing(Writer *writer)
{
    const NetrelNetwork *network = writer->network;
    guint count =
        writer->mcv ? netrel_network_node_count(network) : netrel_network_component_count(network);
    NrNameFunc name_of = writer->mcv ? netrel_network_node_name : netrel_network_component_name;
    for (guint i = 0; i < netrel_network_source_count(network); i++)
        writer->is_source[netrel_network_source(network, i)] = TRUE;
    if (!writer->as_json) {
        nr_name_table_init(&writer->names, network, count, name_of, nr_append_word, " ");
        return;
    }
    nr_json_name_table_init(&writer->names, network, count, name_of);
    if (writer->by_target)
        nr_json_object(&writer->json, "targets", NR_JSON_LINES);
    else
        nr_json_array(&writer->json, writer->mcv ? "mcvs" : "cuts", NR_JSON_LINES);
}

static void end_json_listing(Writer *writer, gboolean complete)
{
    NrJson *json = &writer->json;
    if (writer->by_target && complete)
        open_json_targets(writer, netrel_network_node_count(writer->network));
    if (writer->target != NETREL_NONE)
        nr_json_close(json);
    nr_json_close(json);
    if (!writer->probabilities)
        return;
    nr_json_array(json, "probabilities", NR_JSON_INLINE);
    for (guint i = 0; i < writer->probabilities->len; i++)
        nr_json_number(json, NULL, g_array_index(writer->probabilities, mpq_t, i));
    nr_json_close(json);
}

static void end_json(Writer *writer, const GError *stop_reason)
{
    NrJson *json = &writer->json;
    if (writer->listing)
        end_json_listing(writer, !stop_reason);
    nr_json_count(json, "count", writer->count);
    nr_json_object(json, "by_order", NR_JSON_INLINE);
    for (guint order = 0; order <= netrel_network_component_count(writer->network); order++)
        if (writer->by_order[order] > 0) {
            g_autofree char *key = g_strdup_printf("%u", order);
            nr_json_count(json, key, writer->by_order[order]);
        }
    nr_json_close(json);
    nr_json_stop(json, stop_reason);
    nr_json_end(json);
}

static void finish(Writer *writer, const GError *stop_reason)
{
    /* A count that was cut short would mislead, and an empty list tells nothing. */
    if (stop_reason && (!writer->listing || writer->count == 0))
        g_string_truncate(writer->stream.out, 0);
    else if (writer->as_json)
        end_json(writer, stop_reason);
    else if (!writer->listing)
        g_string_append_printf(writer->stream.out, "%" G_GUINT64_FORMAT "\n", writer->count);
}

gboolean netrel_write_cuts(const NetrelNetwork *network, const NetrelCutQuery *query,
                           const NetrelOptions *options, NetrelWriteFlags flags,
                           NetrelWriteFunc func, gpointer user_data, GError **error)
{
    gboolean json = (flags & NETREL_WRITE_JSON) != 0;
    gboolean by_target = query && query->scope == NETREL_CUTS_OF_ALL_TARGETS;
    gboolean ranked = query && query->top != NETREL_NONE;
    g_autofree guint64 *by_order = g_new0(guint64, netrel_network_component_count(network) + 1);
    g_autofree guint8 *is_source = g_new0(guint8, netrel_network_node_count(network));
    g_autoptr(GArray) probabilities = NULL;
    if (json && ranked && !by_target) {
        probabilities = g_array_new(FALSE, FALSE, sizeof(mpq_t));
        g_array_set_clear_func(probabilities, clear_probability);
    }
    g_autoptr(GString) target_label = g_string_new(NULL);
    Writer writer = {
        .network = network,
        .as_json = json,
        .listing = !(flags & NETREL_WRITE_COUNT),
        .mcv = (flags & NETREL_WRITE_MCV) != 0,
        .by_target = by_target,
        .by_order = by_order,
        .probabilities = probabilities,
        .is_source = is_source,
        .target = NETREL_NONE,
        .target_label = target_label,
        .stream = nr_stream_make(flags, func, user_data),
    };
    if (json)
        writer.json = nr_json_begin(writer.stream.out);
    if (writer.listing)
        start_listing(&writer);
    g_autoptr(GError) stop_reason = NULL;
    netrel_cuts_foreach(network, query, options, writer.listing ? list_cut : count_cut, &writer,
                        &stop_reason);
    finish(&writer, stop_reason);
    gboolean written = nr_stream_finish(&writer.stream, error);
    nr_stream_clear(&writer.stream);
    nr_name_table_clear(&writer.names);
    if (!written || !stop_reason)
        return written;
    g_propagate_error(error, g_steal_pointer(&stop_reason));
    return FALSE;
}
