/* Pairs for programs and spreadsheets: the same fields as JSON members or as CSV columns. */
#include "analysis/outage.h"
#include "base/escape.h"
#include "base/rational.h"
#include "write/number.h"
#include "write/pairs/table.h"
#include "write/result.h"

typedef enum {
    UNRELIABILITY,
    FRACTION,
    AVAILABILITY,
    DOWNTIME,
} Quantity;

typedef struct {
    const char *key;
    Quantity quantity;
    NetrelRounding side; /* the nearest is the value, and the others are its bounds */
} Field;

static const Field value_fields[] = {
    {"unreliability", UNRELIABILITY, NETREL_ROUND_NEAREST},
    {"unreliability_fraction", FRACTION, NETREL_ROUND_NEAREST},
    {"availability", AVAILABILITY, NETREL_ROUND_NEAREST},
    {"downtime_minutes_per_year", DOWNTIME, NETREL_ROUND_NEAREST},
    {.key = NULL},
};

static const Field bound_fields[] = {
    {"lower", UNRELIABILITY, NETREL_ROUND_DOWN},
    {"upper", UNRELIABILITY, NETREL_ROUND_UP},
    {"availability_lower", AVAILABILITY, NETREL_ROUND_DOWN},
    {"availability_upper", AVAILABILITY, NETREL_ROUND_UP},
    {"downtime_minutes_per_year_lower", DOWNTIME, NETREL_ROUND_DOWN},
    {"downtime_minutes_per_year_upper", DOWNTIME, NETREL_ROUND_UP},
    {.key = NULL},
};

static const Field *fields_of(const NrPairTable *table)
{
    return table->accuracy == NETREL_ACCURACY_BOUNDED ? bound_fields : value_fields;
}

/* NULL for the figures that need a steady state, where there is none. */
static mpq_srcptr value_of(const NrPairTable *table, const NetrelResult *result, const Field *field,
                           mpq_ptr scratch)
{
    gboolean is_bound = field->side != NETREL_ROUND_NEAREST;
    gboolean takes_upper = (field->side == NETREL_ROUND_UP) != (field->quantity == AVAILABILITY);
    mpq_srcptr unreliability = !is_bound     ? netrel_result_unreliability(result)
                               : takes_upper ? netrel_result_upper(result)
                                             : netrel_result_lower(result);
    if (field->quantity == UNRELIABILITY || field->quantity == FRACTION)
        return unreliability;
    if (!nr_has_steady_state(table->network))
        return NULL;
    if (field->quantity == DOWNTIME)
        nr_minutes_per_year(scratch, unreliability);
    else if (is_bound)
        nr_complement(scratch, unreliability);
    else
        return netrel_result_reliability(result);
    return scratch;
}

static void append_cell(GString *out, const NrPairTable *table, const NetrelResult *result,
                        const Field *field, mpq_srcptr value)
{
    guint digits = table->accuracy == NETREL_ACCURACY_ROUNDED ? NR_TEXT_DIGITS : NR_DATA_DIGITS;
    if (field->quantity == FRACTION) {
        nr_append_fraction(out, value);
    } else if (field->quantity == AVAILABILITY && field->side == NETREL_ROUND_NEAREST) {
        mpq_t shown; /* rounded down, so that it never gains a nine */
        mpq_init(shown);
        nr_shown_unreliability(shown, result);
        nr_complement(shown, shown);
        nr_append_decimal(out, shown, digits, NETREL_ROUND_DOWN);
        mpq_clear(shown);
    } else {
        nr_append_decimal(out, value, digits, field->side);
    }
}

void nr_pairs_write_csv(NrStream *stream, const NrPairTable *table)
{
    GString *out = g_string_append(stream->out, "source,target");
    for (const Field *field = fields_of(table); field->key; field++)
        if (field->quantity != FRACTION || table->fractions)
            g_string_append_printf(out, ",%s", field->key);
    g_string_append_c(out, '\n');
    mpq_t scratch;
    mpq_init(scratch);
    for (guint i = 0; i < table->count && nr_stream_offer(stream); i++) {
        const NetrelResult *result = netrel_pairs_result(table->pairs, i);
        nr_append_csv_cell(out, nr_pair_source_name(table, i));
        nr_append_csv_cell(g_string_append_c(out, ','), nr_pair_target_name(table, i));
        for (const Field *field = fields_of(table); field->key; field++) {
            if (field->quantity == FRACTION && !table->fractions)
                continue;
            g_string_append_c(out, ',');
            mpq_srcptr value = value_of(table, result, field, scratch);
            if (value)
                append_cell(out, table, result, field, value);
        }
        g_string_append_c(out, '\n');
    }
    mpq_clear(scratch);
}

static void write_pair(NrJson *json, const NrPairTable *table, guint index, mpq_ptr scratch)
{
    const NetrelResult *result = netrel_pairs_result(table->pairs, index);
    nr_json_object(json, NULL, NR_JSON_INLINE);
    if (netrel_pairs_source(table->pairs, index) == NETREL_NONE)
        nr_json_sources(json, "source", table->network);
    else
        nr_json_string(json, "source", nr_pair_source_name(table, index));
    nr_json_string(json, "target", nr_pair_target_name(table, index));
    for (const Field *field = fields_of(table); field->key; field++) {
        mpq_srcptr value = value_of(table, result, field, scratch);
        if (field->quantity != FRACTION)
            nr_json_rounded(json, field->key, value, field->side);
        else if (table->accuracy == NETREL_ACCURACY_EXACT)
            nr_json_fraction(json, field->key, value);
    }
    if (netrel_result_verified_by(result) != NETREL_METHOD_AUTO)
        nr_json_string(json, "verified_by", netrel_method_name(netrel_result_verified_by(result)));
    nr_json_close(json);
}

void nr_pairs_write_json(NrStream *stream, const NrPairTable *table)
{
    NrJson json = nr_json_begin(stream->out);
    nr_json_boolean(&json, "exact", table->accuracy == NETREL_ACCURACY_EXACT);
    nr_json_array(&json, "pairs", NR_JSON_LINES);
    mpq_t scratch;
    mpq_init(scratch);
    for (guint i = 0; i < table->count && nr_stream_offer(stream); i++)
        write_pair(&json, table, i, scratch);
    mpq_clear(scratch);
    nr_json_close(&json);
    nr_json_stop(&json, netrel_pairs_stop_reason(table->pairs));
    nr_json_end(&json);
}
