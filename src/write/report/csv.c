#include "analysis/outage.h"
#include "base/escape.h"
#include "write/number.h"
#include "write/report/measures.h"
#include "write/report/report.h"

/* An empty cell for NULL. */
static void append_number(GString *out, mpq_srcptr value, guint digits, NetrelRounding rounding)
{
    g_string_append_c(out, ',');
    if (value)
        nr_append_decimal(out, value, digits, rounding);
}

static void append_component(GString *out, const NetrelImportance *importance, guint component)
{
    const NetrelNetwork *network = importance->network;
    gboolean exact = netrel_importance_accuracy(importance) == NETREL_ACCURACY_EXACT;
    guint digits = exact ? NR_DATA_DIGITS : NR_TEXT_DIGITS;
    nr_append_csv_cell(out, netrel_network_component_name(network, component));
    g_string_append_printf(out, ",%s", nr_component_kind_name(network, component));
    append_number(out, netrel_network_component_fail(network, component), NR_DATA_DIGITS,
                  NETREL_ROUND_NEAREST);
    mpq_t value;
    mpq_init(value);
    for (guint measure = 0; measure < NR_MEASURE_COUNT; measure++) {
        gboolean defined = nr_importance_unreduced(importance, component, measure, value);
        append_number(out, defined ? value : NULL, digits, NETREL_ROUND_NEAREST);
    }
    nr_importance_gain(importance, component, value);
    nr_minutes_per_year(value, value);
    append_number(out, nr_has_steady_state(network) ? value : NULL, digits, NETREL_ROUND_NEAREST);
    mpq_clear(value);
}

/* A table that is not exact says so in a last column. */
static void write_components(GString *out, const NrFindings *findings, const NrGoal *goal)
{
    guint count = netrel_network_component_count(findings->network);
    g_autofree guint8 *single = nr_weak_points_mark_single(findings->weak, count);
    g_string_append(out, "name,kind,fail");
    for (guint measure = 0; measure < NR_MEASURE_COUNT; measure++)
        g_string_append_printf(out, ",%s", nr_measure_texts[measure].key);
    gboolean exact = netrel_importance_accuracy(findings->importance) == NETREL_ACCURACY_EXACT;
    g_string_append_printf(out, ",saving_minutes_per_year,single_point_of_failure%s%s\n",
                           exact ? "" : ",components_error", goal ? NR_GOAL_COLUMNS : "");
    const char *otherwise = findings->weak->has_single_points ? "no" : "";
    for (guint rank = 0; rank < count; rank++) {
        guint component = findings->importance->ranking[rank];
        append_component(out, findings->importance, component);
        g_string_append_printf(out, ",%s", single[component] ? "yes" : otherwise);
        if (!exact)
            append_number(out, netrel_importance_error(findings->importance), 2, NETREL_ROUND_UP);
        nr_append_goal_cells(out, goal);
        g_string_append_c(out, '\n');
    }
}

static void append_interval(GString *out, const char *item, const char *text, mpq_srcptr lower,
                            mpq_srcptr upper)
{
    g_string_append_printf(out, "%s,", item);
    nr_append_csv_cell(out, text);
    append_number(out, lower, NR_DATA_DIGITS, NETREL_ROUND_DOWN);
    append_number(out, upper, NR_DATA_DIGITS, NETREL_ROUND_UP);
    g_string_append_c(out, '\n');
}

static void append_weak_points(GString *out, const NetrelNetwork *network, const NrWeakPoints *weak)
{
    for (guint i = 0; i < weak->single_points->len; i++) {
        guint component = g_array_index(weak->single_points, guint, i);
        mpq_srcptr fail = netrel_network_component_fail(network, component);
        append_interval(out, "single_point_of_failure",
                        netrel_network_component_name(network, component), fail, fail);
    }
    for (guint i = 0; i < weak->cuts->len; i++) {
        const NrRankedCut *cut = weak->cuts->pdata[i];
        g_autoptr(GString) members = g_string_new(NULL);
        for (guint member = 0; member < cut->order; member++) {
            g_string_append(members, member ? " " : "");
            nr_append_word(members,
                           netrel_network_component_name(network, cut->components[member]));
        }
        append_interval(out, "cut", members->str, cut->probability, cut->probability);
    }
}

static void append_criticalities(GString *out, const NetrelImportance *importance)
{
    mpq_srcptr error = netrel_importance_error(importance);
    append_interval(out, "components_error", "", NULL, error);
    mpq_t value, least, most;
    mpq_inits(value, least, most, NULL);
    for (guint rank = 0; rank < netrel_network_component_count(importance->network); rank++) {
        guint component = importance->ranking[rank];
        gboolean defined =
            netrel_importance_get(importance, component, NETREL_MEASURE_CRITICALITY, value);
        mpq_sub(least, value, error);
        mpq_add(most, value, error);
        if (mpq_sgn(least) < 0)
            mpq_set_ui(least, 0, 1);
        if (mpq_cmp_ui(most, 1, 1) > 0)
            mpq_set_ui(most, 1, 1);
        append_interval(out, "criticality",
                        netrel_network_component_name(importance->network, component),
                        defined ? least : NULL, defined ? most : NULL);
    }
    mpq_clears(value, least, most, NULL);
}

/* Every row is an interval that holds the true value. */
static void write_bounds(GString *out, const NrFindings *findings, const NrGoal *goal)
{
    const NetrelResult *bounds = findings->bounds;
    g_string_append(out, "item,what,lower,upper\n");
    append_interval(out, "unreliability", "", bounds->lower, bounds->upper);
    if (nr_has_steady_state(findings->network)) {
        mpq_t least, most;
        mpq_inits(least, most, NULL);
        nr_minutes_per_year(least, bounds->lower);
        nr_minutes_per_year(most, bounds->upper);
        append_interval(out, "downtime_minutes_per_year", "", least, most);
        mpq_clears(least, most, NULL);
    }
    if (goal)
        append_interval(out, "goal", nr_goal_outcome_name(goal), goal->availability,
                        goal->availability);
    append_weak_points(out, findings->network, findings->weak);
    if (findings->importance)
        append_criticalities(out, findings->importance);
    append_interval(out, "left_out",
                    findings->importance ? "outage frequency" : "importances and outage frequency",
                    NULL, NULL);
    if (findings->weak->stop_reason)
        append_interval(out, "left_out",
                        findings->weak->has_single_points ? "cuts"
                                                          : "cuts and single points of failure",
                        NULL, NULL);
    if (bounds->stop_reason)
        append_interval(out, "stopped_by", bounds->stop_reason->message, NULL, NULL);
}

void nr_report_write_csv(GString *out, const NetrelReport *report)
{
    if (report->findings->bounds)
        write_bounds(out, report->findings, report->goal);
    else
        write_components(out, report->findings, report->goal);
}
