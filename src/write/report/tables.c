/* The rows of the tables of components, single points of failure and cuts. */
#include "analysis/outage.h"
#include "base/logarithm.h"
#include "write/figures.h"
#include "write/report/measures.h"
#include "write/report/report.h"

enum {
    DIGITS = 4,
    SAVING_DIGITS = 3
};

static NrView *add_component(NrView *view, const char *list, const NetrelNetwork *network,
                             guint component)
{
    NrView *row = nr_view_add(view, list);
    nr_view_printf(row, "id", "%u", component);
    nr_view_take(
        row, "name",
        nr_short_name(netrel_network_component_name(network, component), NR_NAME_IN_TABLE));
    nr_view_take(
        row, "fail",
        nr_figure(netrel_network_component_fail(network, component), DIGITS, NETREL_ROUND_NEAREST));
    return row;
}

/* A positive number over zero is infinite, and only RRW can be that. */
static char *measure_text(const NetrelImportance *importance, guint component,
                          NetrelMeasure measure, mpq_ptr scratch)
{
    if (!nr_importance_unreduced(importance, component, measure, scratch))
        return g_strdup(mpz_sgn(importance->gradient->unreliability) ? "∞" : "n/a");
    if (measure == NETREL_MEASURE_CRITICALITY || measure == NETREL_MEASURE_DIAGNOSIS)
        return nr_figure_percent(scratch);
    return nr_figure(scratch, DIGITS, NETREL_ROUND_NEAREST);
}

static void add_components(NrView *view, const NrFindings *findings, guint rows)
{
    const NetrelImportance *importance = findings->importance;
    guint count = netrel_network_component_count(findings->network);
    g_autofree guint8 *single = nr_weak_points_mark_single(findings->weak, count);
    mpq_t value;
    mpq_init(value);
    for (guint rank = 0; rank < MIN(count, rows); rank++) {
        guint component = importance->ranking[rank];
        NrView *row = add_component(view, "components", findings->network, component);
        nr_view_printf(row, "rank", "%u", rank + 1);
        nr_view_set(row, "kind", nr_component_kind_name(findings->network, component));
        nr_view_flag(row, "single", single[component]);
        for (guint measure = 0; measure < NR_MEASURE_COUNT; measure++)
            nr_view_take(row, nr_measure_texts[measure].key,
                         measure_text(importance, component, measure, value));
        nr_importance_gain(importance, component, value);
        if (nr_has_steady_state(findings->network))
            nr_minutes_per_year(value, value);
        nr_view_take(row, "saving", nr_figure(value, SAVING_DIGITS, NETREL_ROUND_NEAREST));
    }
    mpq_clear(value);
    if (count > rows)
        nr_view_take(view, "more_components", nr_figure_count(count - rows));
}

static void add_single_points(NrView *view, const NrFindings *findings, guint rows)
{
    const GArray *points = findings->weak->single_points;
    for (guint i = 0; i < MIN(points->len, rows); i++)
        add_component(view, "single_points", findings->network, g_array_index(points, guint, i));
    if (points->len > rows)
        nr_view_take(view, "more_single_points", nr_figure_count(points->len - rows));
}

static char *share_of(mpq_srcptr part, mpq_srcptr whole)
{
    mpq_t share;
    mpq_init(share);
    mpz_mul(mpq_numref(share), mpq_numref(part), mpq_denref(whole));
    mpz_mul(mpq_denref(share), mpq_denref(part), mpq_numref(whole));
    char *text = nr_log10(share) < -4 ? g_strdup("<0.01%") : nr_figure_percent(share);
    mpq_clear(share);
    return text;
}

static void add_cuts(NrView *view, const NrFindings *findings)
{
    const GPtrArray *cuts = findings->weak->cuts;
    for (guint i = 0; i < cuts->len; i++) {
        const NrRankedCut *cut = cuts->pdata[i];
        NrView *row = nr_view_add(view, "cuts");
        nr_view_printf(row, "rank", "%u", i + 1);
        nr_view_take(row, "probability",
                     nr_figure(cut->probability, SAVING_DIGITS, NETREL_ROUND_NEAREST));
        if (!findings->bounds)
            nr_view_take(row, "share", share_of(cut->probability, findings->result->unreliability));
        for (guint member = 0; member < cut->order; member++)
            nr_view_flag(add_component(row, "members", findings->network, cut->components[member]),
                         "later", member > 0);
    }
    if (cuts->len == 0 && findings->weak->has_cuts && findings->top > 0)
        nr_view_set(view, "no_cuts", "No cut can occur: each has a part that never fails.");
}

void nr_report_add_tables(NrView *view, const NrFindings *findings, guint rows)
{
    if (findings->importance)
        add_components(view, findings, rows);
    add_single_points(view, findings, rows);
    add_cuts(view, findings);
}
