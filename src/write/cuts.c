#include "base/escape.h"
#include "cuts/query.h"
#include "write/name_table.h"
#include "write/number.h"
#include "write/result.h"

enum {
    CHUNK_BYTES = 1 << 16,
    PUNCTUATION_BYTES = 16 /* around one cut, at most */
};

typedef struct {
    const NetrelNetwork *network;
    gboolean json, listing, mcv, by_target;
    NrNameTable names;
    guint64 count;
    guint64 *by_order;
    GString *probabilities; /* for the most probable cuts in JSON; else NULL */

    guint8 *is_source;
    guint target;          /* whose cuts are being listed, or NETREL_NONE */
    GString *target_label; /* as text, what its lines start with */
    gboolean list_is_empty;

    GString *out;
    gsize chunk; /* how much to gather before handing it over */
    NetrelWriteFunc func;
    gpointer user_data;
    GError *write_error;
} Writer;

static gboolean flush(Writer *writer)
{
    GString *out = writer->out;
    gboolean written =
        out->len == 0 || writer->func(out->str, out->len, writer->user_data, &writer->write_error);
    g_string_truncate(out, 0);
    return written;
}

static void close_json_list(Writer *writer)
{
    if (!writer->list_is_empty)
        g_string_append(writer->out, writer->by_target ? "\n    " : "\n  ");
    g_string_append_c(writer->out, ']');
}

/* Opens a list for each target below END, so that one without cuts has its empty list too. */
static void open_json_targets(Writer *writer, guint end)
{
    for (guint node = writer->target == NETREL_NONE ? 0 : writer->target + 1; node < end; node++) {
        if (writer->is_source[node])
            continue;
        if (writer->target != NETREL_NONE) {
            close_json_list(writer);
            g_string_append_c(writer->out, ',');
        }
        g_string_append(writer->out, "\n    ");
        nr_append_json_string(writer->out, netrel_network_node_name(writer->network, node));
        g_string_append(writer->out, ": [");
        writer->target = node;
        writer->list_is_empty = TRUE;
    }
}

static void turn_to_target(Writer *writer, guint target)
{
    if (writer->json) {
        open_json_targets(writer, target + 1);
        return;
    }
    writer->target = target;
    g_string_truncate(writer->target_label, 0);
    nr_append_word(writer->target_label, netrel_network_node_name(writer->network, target));
    g_string_append(writer->target_label, ": ");
}

/* Where to write one cut, straight into the buffer. */
static char *make_room(Writer *writer)
{
    GString *out = writer->out;
    gsize length = out->len;
    gsize needed = length + nr_name_table_room(&writer->names) + PUNCTUATION_BYTES;
    if (G_UNLIKELY(needed >= out->allocated_len))
        g_string_truncate(g_string_set_size(out, needed), length);
    return out->str + length;
}

static void end_at(GString *out, char *end)
{
    *end = '\0';
    out->len = (gsize)(end - out->str);
}

static void append_text_cut(Writer *writer, const guint *members, guint count)
{
    if (writer->by_target)
        g_string_append(writer->out, writer->target_label->str);
    char *end = nr_name_table_copy(&writer->names, members, count, make_room(writer));
    if (count > 0 || writer->by_target)
        end--; /* the last space */
    *end++ = '\n';
    end_at(writer->out, end);
}

static void append_json_cut(Writer *writer, const guint *members, guint count)
{
    char *end = make_room(writer);
    if (!writer->list_is_empty)
        *end++ = ',';
    writer->list_is_empty = FALSE;
    end = writer->by_target ? stpcpy(end, "\n      [") : stpcpy(end, "\n    [");
    end = nr_name_table_copy(&writer->names, members, count, end);
    if (count > 0)
        end -= strlen(", ");
    *end++ = ']';
    end_at(writer->out, end);
}

static void note_probability(GString *probabilities, NetrelCut *cut)
{
    mpq_t probability;
    mpq_init(probability);
    if (probabilities->len > 0)
        g_string_append(probabilities, ", ");
    nr_append_json_number(probabilities,
                          netrel_cut_probability(cut, probability) ? probability : NULL);
    mpq_clear(probability);
}

static gboolean count_cut(NetrelCut *cut, gpointer data)
{
    Writer *writer = data;
    writer->count++;
    if (writer->json)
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
    if (writer->json)
        append_json_cut(writer, members, count);
    else
        append_text_cut(writer, members, count);
    if (writer->probabilities)
        note_probability(writer->probabilities, cut);
    count_cut(cut, writer);
    return writer->out->len < writer->chunk || flush(writer);
}

static void start_listing(Writer *writer)
{
    const NetrelNetwork *network = writer->network;
    nr_name_table_init(
        &writer->names, network,
        writer->mcv ? netrel_network_node_count(network) : netrel_network_component_count(network),
        writer->mcv ? netrel_network_node_name : netrel_network_component_name,
        writer->json ? nr_append_json_string : nr_append_word, writer->json ? ", " : " ");
    for (guint i = 0; i < netrel_network_source_count(network); i++)
        writer->is_source[netrel_network_source(network, i)] = TRUE;
    if (writer->json && writer->by_target)
        g_string_append(writer->out, "\n  \"targets\": {");
    else if (writer->json)
        g_string_append(writer->out, writer->mcv ? "\n  \"mcvs\": [" : "\n  \"cuts\": [");
}

static void end_json_listing(Writer *writer, gboolean complete)
{
    if (writer->by_target && complete)
        open_json_targets(writer, netrel_network_node_count(writer->network));
    if (!writer->by_target || writer->target != NETREL_NONE)
        close_json_list(writer);
    g_string_append(writer->out, writer->by_target ? "\n  }," : ",");
    if (writer->probabilities)
        g_string_append_printf(writer->out, "\n  \"probabilities\": [%s],",
                               writer->probabilities->str);
}

static void end_json(Writer *writer, const GError *stop_reason)
{
    GString *out = writer->out;
    if (writer->listing)
        end_json_listing(writer, !stop_reason);
    g_string_append_printf(out, "\n  \"count\": %" G_GUINT64_FORMAT ",\n  \"by_order\": {",
                           writer->count);
    const char *separator = "";
    for (guint order = 0; order <= netrel_network_component_count(writer->network); order++)
        if (writer->by_order[order] > 0) {
            g_string_append_printf(out, "%s\"%u\": %" G_GUINT64_FORMAT, separator, order,
                                   writer->by_order[order]);
            separator = ", ";
        }
    g_string_append_c(out, '}');
    nr_append_json_stop(out, stop_reason);
    g_string_append(out, "\n}\n");
}

static void finish(Writer *writer, const GError *stop_reason)
{
    /* A count that was cut short would mislead, and an empty list tells nothing. */
    if (stop_reason && (!writer->listing || writer->count == 0))
        return;
    if (writer->json)
        end_json(writer, stop_reason);
    else if (!writer->listing)
        g_string_append_printf(writer->out, "%" G_GUINT64_FORMAT "\n", writer->count);
    flush(writer);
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
    g_autoptr(GString) probabilities = json && ranked && !by_target ? g_string_new(NULL) : NULL;
    g_autoptr(GString) target_label = g_string_new(NULL);
    g_autoptr(GString) out = g_string_new(json ? "{" : "");
    Writer writer = {
        .network = network,
        .json = json,
        .listing = !(flags & NETREL_WRITE_COUNT),
        .mcv = (flags & NETREL_WRITE_MCV) != 0,
        .by_target = by_target,
        .by_order = by_order,
        .probabilities = probabilities,
        .is_source = is_source,
        .target = NETREL_NONE,
        .target_label = target_label,
        .list_is_empty = TRUE,
        .out = out,
        .chunk = flags & NETREL_WRITE_UNBUFFERED ? 1 : CHUNK_BYTES,
        .func = func,
        .user_data = user_data,
    };
    if (writer.listing)
        start_listing(&writer);
    g_autoptr(GError) stop_reason = NULL;
    netrel_cuts_foreach(network, query, options, writer.listing ? list_cut : count_cut, &writer,
                        &stop_reason);
    if (!writer.write_error)
        finish(&writer, stop_reason);
    nr_name_table_clear(&writer.names);
    if (!writer.write_error && !stop_reason)
        return TRUE;
    g_propagate_error(error,
                      writer.write_error ? writer.write_error : g_steal_pointer(&stop_reason));
    return FALSE;
}
