#include "base/escape.h"
#include "write/number.h"
#include "write/result.h"

static void append_key(GString *out, const char *key)
{
    g_string_append_printf(out, ",\n  \"%s\": ", key);
}

static void append_string(GString *out, const char *key, const char *value)
{
    append_key(out, key);
    nr_append_json_string(out, value);
}

static void append_number(GString *out, const char *key, mpq_srcptr value, NetrelRounding rounding)
{
    append_key(out, key);
    nr_append_decimal(out, value, NR_DATA_DIGITS, rounding);
}

static void append_fraction(GString *out, const char *key, mpq_srcptr value)
{
    append_key(out, key);
    g_string_append_c(out, '"');
    nr_append_fraction(out, value);
    g_string_append_c(out, '"');
}

static void append_values(GString *out, const NetrelResult *result)
{
    NetrelAccuracy accuracy = netrel_result_accuracy(result);
    append_key(out, "exact");
    g_string_append(out, accuracy == NETREL_ACCURACY_EXACT ? "true" : "false");
    if (accuracy == NETREL_ACCURACY_BOUNDED) {
        append_number(out, "lower", netrel_result_lower(result), NETREL_ROUND_DOWN);
        append_number(out, "upper", netrel_result_upper(result), NETREL_ROUND_UP);
        return;
    }
    append_number(out, "unreliability", netrel_result_unreliability(result), NETREL_ROUND_NEAREST);
    append_number(out, "reliability", netrel_result_reliability(result), NETREL_ROUND_NEAREST);
    if (accuracy == NETREL_ACCURACY_EXACT) {
        append_fraction(out, "unreliability_fraction", netrel_result_unreliability(result));
        append_fraction(out, "reliability_fraction", netrel_result_reliability(result));
    }
}

void nr_append_json_sources(GString *out, const NetrelNetwork *network)
{
    g_string_append_c(out, '[');
    for (guint i = 0; i < netrel_network_source_count(network); i++) {
        if (i > 0)
            g_string_append(out, ", ");
        nr_append_json_string(out,
                              netrel_network_node_name(network, netrel_network_source(network, i)));
    }
    g_string_append_c(out, ']');
}

void nr_append_json_stop(GString *out, const GError *reason)
{
    if (!reason)
        return;
    g_string_append(out, ",\n  \"complete\": false");
    append_string(out, "stopped_by", reason->message);
}

void nr_append_eval_json(GString *out, const NetrelNetwork *network, const NetrelResult *result)
{
    g_string_append(out, "  \"source\": ");
    nr_append_json_sources(out, network);
    append_string(out, "target", netrel_network_node_name(network, netrel_network_target(network)));
    g_string_append_printf(out, ",\n  \"nodes\": %u,\n  \"links\": %u",
                           netrel_network_node_count(network), netrel_network_link_count(network));
    append_string(out, "method", netrel_method_name(netrel_result_method(result)));
    if (netrel_result_verified_by(result) != NETREL_METHOD_AUTO)
        append_string(out, "verified_by", netrel_method_name(netrel_result_verified_by(result)));
    append_values(out, result);
    nr_append_json_stop(out, netrel_result_stop_reason(result));
}
