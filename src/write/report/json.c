#include "analysis/outage.h"
#include "base/escape.h"
#include "write/number.h"
#include "write/report/measures.h"
#include "write/report/report.h"
#include "write/result.h"

static void append_key(GString *out, const char *key)
{
    g_string_append_printf(out, ",\n  \"%s\": ", key);
}

/* Null without a SHARE, and without a steady state. */
static void append_downtime(GString *out, const char *key, const NetrelNetwork *network,
                            mpq_srcptr share, NetrelRounding rounding)
{
    append_key(out, key);
    if (!share || !nr_has_steady_state(network)) {
        g_string_append(out, "null");
        return;
    }
    mpq_t minutes;
    mpq_init(minutes);
    nr_minutes_per_year(minutes, share);
    nr_append_decimal(out, minutes, NR_DATA_DIGITS, rounding);
    mpq_clear(minutes);
}

static void append_outages(GString *out, const NrFindings *findings)
{
    append_downtime(out, "downtime_minutes_per_year", findings->network,
                    netrel_result_unreliability(findings->result), NETREL_ROUND_NEAREST);
    if (findings->bounds) {
        append_downtime(out, "downtime_minutes_per_year_lower", findings->network,
                        findings->bounds->lower, NETREL_ROUND_DOWN);
        append_downtime(out, "downtime_minutes_per_year_upper", findings->network,
                        findings->bounds->upper, NETREL_ROUND_UP);
    }
    append_key(out, "frequency_per_year");
    nr_append_json_number(out, findings->has_frequency ? findings->outages_per_year : NULL);
    append_key(out, "mean_outage_hours");
    nr_append_json_number(out, findings->has_mean_outage ? findings->mean_outage_hours : NULL);
}

static void append_names(GString *out, const NetrelNetwork *network, const guint *components,
                         guint count)
{
    g_string_append_c(out, '[');
    for (guint i = 0; i < count; i++) {
        g_string_append(out, i ? ", " : "");
        nr_append_json_string(out, netrel_network_component_name(network, components[i]));
    }
    g_string_append_c(out, ']');
}

static void append_weak_points(GString *out, const NrFindings *findings)
{
    const NrWeakPoints *weak = findings->weak;
    append_key(out, "single_points_of_failure");
    if (weak->has_single_points)
        append_names(out, findings->network, (const guint *)weak->single_points->data,
                     weak->single_points->len);
    else
        g_string_append(out, "null");

    append_key(out, "top_cuts");
    if (!weak->has_cuts) {
        g_string_append(out, "null");
        return;
    }
    g_string_append_c(out, '[');
    for (guint i = 0; i < weak->cuts->len; i++) {
        const NrRankedCut *cut = weak->cuts->pdata[i];
        g_string_append(out, i ? ",\n    {\"members\": " : "\n    {\"members\": ");
        append_names(out, findings->network, cut->components, cut->order);
        g_string_append(out, ", \"probability\": ");
        nr_append_json_number(out, cut->probability);
        g_string_append_c(out, '}');
    }
    g_string_append(out, weak->cuts->len ? "\n  ]" : "]");
}

static void append_components(GString *out, const NetrelImportance *importance)
{
    guint count = netrel_network_component_count(importance->network);
    mpq_t value;
    mpq_init(value);
    g_string_append_c(out, '[');
    for (guint rank = 0; rank < count; rank++) {
        guint component = importance->ranking[rank];
        g_string_append(out, rank ? ",\n    {\"name\": " : "\n    {\"name\": ");
        nr_append_json_string(out, netrel_network_component_name(importance->network, component));
        g_string_append(out, ", \"fail\": ");
        nr_append_json_number(out, netrel_network_component_fail(importance->network, component));
        for (guint measure = 0; measure < NR_MEASURE_COUNT; measure++) {
            g_string_append_printf(out, ", \"%s\": ", nr_measure_texts[measure].key);
            gboolean defined = nr_importance_unreduced(importance, component, measure, value);
            nr_append_json_number(out, defined ? value : NULL);
        }
        g_string_append_c(out, '}');
    }
    g_string_append(out, count ? "\n  ]" : "]");
    mpq_clear(value);
}

void nr_report_write_json(GString *out, const NrFindings *findings)
{
    g_string_append(out, "{\n");
    nr_append_eval_json(out, findings->network, findings->result);
    if (!netrel_result_stop_reason(findings->result))
        nr_append_json_stop(out, findings->weak->stop_reason);
    append_outages(out, findings);
    append_weak_points(out, findings);
    if (findings->importance) {
        append_key(out, "components_exact");
        gboolean exact = netrel_importance_accuracy(findings->importance) == NETREL_ACCURACY_EXACT;
        g_string_append(out, exact ? "true" : "false");
        append_key(out, "components");
        append_components(out, findings->importance);
    } else {
        append_key(out, "components");
        g_string_append(out, "null");
    }
    g_string_append(out, "\n}\n");
}
