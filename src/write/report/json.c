#include "analysis/outage.h"
#include "write/report/measures.h"
#include "write/report/report.h"
#include "write/result.h"

/* Null without a SHARE, and without a steady state. */
static void write_downtime(NrJson *json, const char *key, const NetrelNetwork *network,
                           mpq_srcptr share, NetrelRounding rounding)
{
    if (!share || !nr_has_steady_state(network)) {
        nr_json_null(json, key);
        return;
    }
    mpq_t minutes;
    mpq_init(minutes);
    nr_minutes_per_year(minutes, share);
    nr_json_rounded(json, key, minutes, rounding);
    mpq_clear(minutes);
}

static void write_outages(NrJson *json, const NrFindings *findings)
{
    write_downtime(json, "downtime_minutes_per_year", findings->network,
                   netrel_result_unreliability(findings->result), NETREL_ROUND_NEAREST);
    if (findings->bounds) {
        write_downtime(json, "downtime_minutes_per_year_lower", findings->network,
                       findings->bounds->lower, NETREL_ROUND_DOWN);
        write_downtime(json, "downtime_minutes_per_year_upper", findings->network,
                       findings->bounds->upper, NETREL_ROUND_UP);
    }
    nr_json_number(json, "frequency_per_year",
                   findings->has_frequency ? findings->outages_per_year : NULL);
    nr_json_number(json, "mean_outage_hours",
                   findings->has_mean_outage ? findings->mean_outage_hours : NULL);
}

static void write_weak_points(NrJson *json, const NrFindings *findings)
{
    const NrWeakPoints *weak = findings->weak;
    if (weak->has_single_points)
        nr_json_names(json, "single_points_of_failure", findings->network,
                      netrel_network_component_name, (const guint *)weak->single_points->data,
                      weak->single_points->len);
    else
        nr_json_null(json, "single_points_of_failure");

    if (!weak->has_cuts) {
        nr_json_null(json, "top_cuts");
        return;
    }
    nr_json_array(json, "top_cuts", NR_JSON_LINES);
    for (guint i = 0; i < weak->cuts->len; i++) {
        const NrRankedCut *cut = weak->cuts->pdata[i];
        nr_json_object(json, NULL, NR_JSON_INLINE);
        nr_json_names(json, "members", findings->network, netrel_network_component_name,
                      cut->components, cut->order);
        nr_json_number(json, "probability", cut->probability);
        if (findings->flows_left)
            nr_json_number(json, "flow_left", netrel_flow_amount(findings->flows_left->pdata[i]));
        nr_json_close(json);
    }
    nr_json_close(json);
}

static void write_components(NrJson *json, const NetrelImportance *importance)
{
    const NetrelNetwork *network = importance->network;
    mpq_t value;
    mpq_init(value);
    nr_json_boolean(json, "components_exact",
                    netrel_importance_accuracy(importance) == NETREL_ACCURACY_EXACT);
    nr_json_rounded(json, "components_error", netrel_importance_error(importance), NETREL_ROUND_UP);
    nr_json_array(json, "components", NR_JSON_LINES);
    for (guint rank = 0; rank < netrel_network_component_count(network); rank++) {
        guint component = importance->ranking[rank];
        nr_json_object(json, NULL, NR_JSON_INLINE);
        nr_json_string(json, "name", netrel_network_component_name(network, component));
        nr_json_number(json, "fail", netrel_network_component_fail(network, component));
        for (guint measure = 0; measure < NR_MEASURE_COUNT; measure++) {
            gboolean defined = nr_importance_unreduced(importance, component, measure, value);
            nr_json_number(json, nr_measure_texts[measure].key, defined ? value : NULL);
        }
        nr_json_close(json);
    }
    nr_json_close(json);
    mpq_clear(value);
}

void nr_report_write_json(GString *out, const NetrelReport *report)
{
    const NrFindings *findings = report->findings;
    NrJson json = nr_json_begin(out);
    nr_json_eval(&json, findings->network, findings->result);
    if (!netrel_result_stop_reason(findings->result))
        nr_json_stop(&json, findings->weak->stop_reason);
    nr_json_goal(&json, report->goal, nr_has_steady_state(report->network));
    if (findings->intact_flow)
        nr_json_number(&json, "greatest_flow", netrel_flow_amount(findings->intact_flow));
    write_outages(&json, findings);
    write_weak_points(&json, findings);
    if (findings->importance) {
        write_components(&json, findings->importance);
    } else {
        nr_json_null(&json, "components_error");
        nr_json_null(&json, "components");
    }
    nr_json_end(&json);
}
