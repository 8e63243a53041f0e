#include "base/escape.h"
#include "write/number.h"
#include "write/result.h"

enum {
    MAX_COLUMN_WIDTH = 32, /* one long name should not push every row off the screen */
    COLUMN_GAP = 2
};

typedef struct {
    const NetrelNetwork *network;
    const NetrelPairs *pairs;
    GString *out;
    NrJson json;
    char *all_sources; /* "a or b" */
    gboolean exact, bounded, fractions;
    guint source_width, target_width;
} Table;

typedef struct {
    void (*head)(Table *table);
    void (*row)(Table *table, guint index);
    void (*foot)(Table *table); /* may be NULL */
} Layout;

static const char *source_name(const Table *table, guint index)
{
    guint source = netrel_pairs_source(table->pairs, index);
    return source == NETREL_NONE ? table->all_sources
                                 : netrel_network_node_name(table->network, source);
}

static const char *target_name(const Table *table, guint index)
{
    return netrel_network_node_name(table->network, netrel_pairs_target(table->pairs, index));
}

/* A value among bounds is its own bound. */
static mpq_srcptr bound_of(const NetrelResult *result, NetrelRounding side)
{
    mpq_srcptr bound =
        side == NETREL_ROUND_UP ? netrel_result_upper(result) : netrel_result_lower(result);
    return bound ? bound : netrel_result_unreliability(result);
}

static void append_bound(GString *out, const NetrelResult *result, NetrelRounding side)
{
    nr_append_decimal(out, bound_of(result, side), NR_DATA_DIGITS, side);
}

static guint widened(guint width, const char *name)
{
    g_autofree char *shown = netrel_printable(name);
    return MAX(width, MIN(nr_terminal_width(shown), MAX_COLUMN_WIDTH));
}

static void append_padded(GString *out, const char *name, guint width)
{
    gsize start = out->len;
    nr_append_terminal(out, name);
    guint taken = nr_terminal_width(out->str + start);
    for (guint column = MIN(taken, width); column < width + COLUMN_GAP; column++)
        g_string_append_c(out, ' ');
}

static void text_head(Table *table)
{
    table->source_width = widened(0, "Source");
    table->target_width = widened(0, "Target");
    for (guint i = 0; i < netrel_pairs_count(table->pairs); i++) {
        table->source_width = widened(table->source_width, source_name(table, i));
        table->target_width = widened(table->target_width, target_name(table, i));
    }
    append_padded(table->out, "Source", table->source_width);
    append_padded(table->out, "Target", table->target_width);
    g_string_append(table->out, "Unreliability\n");
}

static void text_row(Table *table, guint index)
{
    const NetrelResult *result = netrel_pairs_result(table->pairs, index);
    append_padded(table->out, source_name(table, index), table->source_width);
    append_padded(table->out, target_name(table, index), table->target_width);
    nr_append_unreliability(table->out, result);
    if (table->fractions) {
        g_string_append(table->out, " = ");
        nr_append_fraction(table->out, netrel_result_unreliability(result));
    }
    g_string_append_c(table->out, '\n');
}

static void csv_head(Table *table)
{
    g_string_append_printf(table->out, "source,target,%s%s\n",
                           table->bounded ? "lower,upper" : "unreliability",
                           table->fractions ? ",unreliability_fraction" : "");
}

static void csv_row(Table *table, guint index)
{
    GString *out = table->out;
    const NetrelResult *result = netrel_pairs_result(table->pairs, index);
    nr_append_csv_cell(out, source_name(table, index));
    nr_append_csv_cell(g_string_append_c(out, ','), target_name(table, index));
    if (table->bounded) {
        append_bound(g_string_append_c(out, ','), result, NETREL_ROUND_DOWN);
        append_bound(g_string_append_c(out, ','), result, NETREL_ROUND_UP);
    } else {
        nr_append_decimal(g_string_append_c(out, ','), netrel_result_unreliability(result),
                          table->exact ? NR_DATA_DIGITS : NR_TEXT_DIGITS, NETREL_ROUND_NEAREST);
    }
    if (table->fractions)
        nr_append_fraction(g_string_append_c(out, ','), netrel_result_unreliability(result));
    g_string_append_c(out, '\n');
}

static void json_head(Table *table)
{
    table->json = nr_json_begin(table->out);
    nr_json_boolean(&table->json, "exact", table->exact);
    nr_json_array(&table->json, "pairs", NR_JSON_LINES);
}

static void json_row(Table *table, guint index)
{
    NrJson *json = &table->json;
    const NetrelResult *result = netrel_pairs_result(table->pairs, index);
    nr_json_object(json, NULL, NR_JSON_INLINE);
    if (netrel_pairs_source(table->pairs, index) == NETREL_NONE)
        nr_json_sources(json, "source", table->network);
    else
        nr_json_string(json, "source", source_name(table, index));
    nr_json_string(json, "target", target_name(table, index));
    if (table->bounded) {
        nr_json_rounded(json, "lower", bound_of(result, NETREL_ROUND_DOWN), NETREL_ROUND_DOWN);
        nr_json_rounded(json, "upper", bound_of(result, NETREL_ROUND_UP), NETREL_ROUND_UP);
    } else {
        nr_json_number(json, "unreliability", netrel_result_unreliability(result));
    }
    if (table->exact)
        nr_json_fraction(json, "unreliability_fraction", netrel_result_unreliability(result));
    if (netrel_result_verified_by(result) != NETREL_METHOD_AUTO)
        nr_json_string(json, "verified_by", netrel_method_name(netrel_result_verified_by(result)));
    nr_json_close(json);
}

static void json_foot(Table *table)
{
    nr_json_close(&table->json);
    nr_json_stop(&table->json, netrel_pairs_stop_reason(table->pairs));
    nr_json_end(&table->json);
}

static const Layout *layout_for(NetrelWriteFlags flags)
{
    static const Layout text = {text_head, text_row, NULL};
    static const Layout csv = {csv_head, csv_row, NULL};
    static const Layout json = {json_head, json_row, json_foot};
    if (flags & NETREL_WRITE_JSON)
        return &json;
    return flags & NETREL_WRITE_CSV ? &csv : &text;
}

static char *join_sources(const NetrelNetwork *network)
{
    GString *names = g_string_new(NULL);
    for (guint i = 0; i < netrel_network_source_count(network); i++)
        g_string_append_printf(
            names, "%s%s", i > 0 ? " or " : "",
            netrel_network_node_name(network, netrel_network_source(network, i)));
    return g_string_free(names, FALSE);
}

gboolean netrel_write_pairs(const NetrelNetwork *network, const NetrelPairs *pairs,
                            NetrelWriteFlags flags, NetrelWriteFunc func, gpointer user_data,
                            GError **error)
{
    g_auto(NrStream) stream = nr_stream_make(flags, func, user_data);
    g_autofree char *all_sources = join_sources(network);
    Table table = {network, pairs, stream.out, .all_sources = all_sources, .exact = TRUE};
    for (guint i = 0; i < netrel_pairs_count(pairs); i++) {
        NetrelAccuracy accuracy = netrel_result_accuracy(netrel_pairs_result(pairs, i));
        table.exact &= accuracy == NETREL_ACCURACY_EXACT;
        table.bounded |= accuracy == NETREL_ACCURACY_BOUNDED;
    }
    table.fractions = table.exact && (flags & NETREL_WRITE_FRACTION);

    const Layout *layout = layout_for(flags);
    layout->head(&table);
    for (guint i = 0; i < netrel_pairs_count(pairs) && nr_stream_offer(&stream); i++)
        layout->row(&table, i);
    if (layout->foot)
        layout->foot(&table);
    return nr_stream_finish(&stream, error);
}
