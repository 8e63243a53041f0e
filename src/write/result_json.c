#include "write/result.h"

static void write_values(NrJson *json, const NetrelResult *result)
{
    NetrelAccuracy accuracy = netrel_result_accuracy(result);
    nr_json_boolean(json, "exact", accuracy == NETREL_ACCURACY_EXACT);
    if (accuracy == NETREL_ACCURACY_BOUNDED) {
        nr_json_rounded(json, "lower", netrel_result_lower(result), NETREL_ROUND_DOWN);
        nr_json_rounded(json, "upper", netrel_result_upper(result), NETREL_ROUND_UP);
        return;
    }
    nr_json_number(json, "unreliability", netrel_result_unreliability(result));
    nr_json_number(json, "reliability", netrel_result_reliability(result));
    if (accuracy == NETREL_ACCURACY_EXACT) {
        nr_json_fraction(json, "unreliability_fraction", netrel_result_unreliability(result));
        nr_json_fraction(json, "reliability_fraction", netrel_result_reliability(result));
    }
}

static void write_names(NrJson *json, const char *key, const GPtrArray *names)
{
    nr_json_array(json, key, NR_JSON_INLINE);
    for (guint i = 0; i < names->len; i++)
        nr_json_string(json, NULL, names->pdata[i]);
    nr_json_close(json);
}

void nr_json_sources(NrJson *json, const char *key, const NetrelNetwork *network)
{
    g_autoptr(GPtrArray) sources = nr_source_names(network);
    write_names(json, key, sources);
}

void nr_json_network(NrJson *json, const NetrelNetwork *network)
{
    nr_json_count(json, "nodes", netrel_network_node_count(network));
    nr_json_count(json, "links", netrel_network_link_count(network));
    nr_json_array(json, "out_of_service", NR_JSON_INLINE);
    for (guint link = 0; link < netrel_network_link_count(network); link++)
        if (netrel_network_link_is_out_of_service(network, link))
            nr_json_string(json, NULL, netrel_network_link_name(network, link));
    nr_json_close(json);
}

void nr_json_method(NrJson *json, const NetrelResult *result)
{
    nr_json_string(json, "method", netrel_method_name(netrel_result_method(result)));
    if (netrel_result_verified_by(result) != NETREL_METHOD_AUTO)
        nr_json_string(json, "verified_by", netrel_method_name(netrel_result_verified_by(result)));
}

void nr_json_eval(NrJson *json, const NetrelNetwork *network, const NetrelResult *result)
{
    nr_json_sources(json, "source", network);
    g_autoptr(GPtrArray) targets = nr_target_names(network);
    nr_json_string(json, "target", targets->len == 1 ? targets->pdata[0] : NULL);
    write_names(json, "targets", targets);
    if (netrel_network_demand(network))
        nr_json_number(json, "demand", netrel_network_demand(network));
    nr_json_network(json, network);
    nr_json_method(json, result);
    write_values(json, result);
    nr_json_stop(json, netrel_result_stop_reason(result));
}
