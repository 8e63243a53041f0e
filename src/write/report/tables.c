/* The rows of a connection's tables: components, single points of failure and cuts. */
#include "base/logarithm.h"
#include "write/figures.h"
#include "write/report/measures.h"
#include "write/report/report.h"

enum {
    MEASURE_DIGITS = 4,
    PROBABILITY_DIGITS = 3
};

typedef struct {
    const NetrelImportance *importance;
    NetrelMeasure measure;
} Measure;

static gboolean measure_at(gconstpointer data, guint rank, mpq_ptr value)
{
    const Measure *column = data;
    return nr_importance_unreduced(column->importance, column->importance->ranking[rank],
                                   column->measure, value);
}

/* Whether the criticality is so near its absolute error that other measures lose their digits. */
static gboolean is_rough(const NetrelImportance *importance, guint rank, mpq_ptr scratch)
{
    return netrel_importance_accuracy(importance) == NETREL_ACCURACY_BOUNDED &&
           measure_at(&(Measure){importance, NETREL_MEASURE_CRITICALITY}, rank, scratch) &&
           nr_log10(scratch) < nr_log10(netrel_importance_error(importance)) + MEASURE_DIGITS;
}

static void add_components(NrView *view, const NrFindings *findings, guint rows)
{
    static const NetrelMeasure in_digits[] = {NETREL_MEASURE_BIRNBAUM, NETREL_MEASURE_RAW,
                                              NETREL_MEASURE_RRW};
    const NetrelImportance *importance = findings->importance;
    NrRankedParts ranking = nr_ranking_of_importance(importance);
    const GPtrArray *list = nr_view_add_ranking(view, &ranking, rows);
    g_autofree guint8 *single = nr_weak_points_mark_single(
        findings->weak, netrel_network_component_count(findings->network));
    mpq_t value;
    mpq_init(value);
    for (guint rank = 0; list && rank < list->len; rank++) {
        NrView *row = list->pdata[rank];
        nr_view_flag(row, "single", single[importance->ranking[rank]]);
        if (is_rough(importance, rank, value)) {
            nr_view_set(row, "rough", "~");
            nr_view_flag(view, "has_rough", !nr_view_text(view, "has_rough"));
        }
        gboolean defined =
            measure_at(&(Measure){importance, NETREL_MEASURE_DIAGNOSIS}, rank, value);
        nr_view_take(row, "diagnosis", defined ? nr_figure_percent(value) : g_strdup("n/a"));
        if (defined && !measure_at(&(Measure){importance, NETREL_MEASURE_RRW}, rank, value))
            nr_view_set(row, "rrw", "∞");
    }
    mpq_clear(value);
    for (gsize i = 0; i < G_N_ELEMENTS(in_digits); i++)
        nr_view_fill_column(
            list, nr_measure_texts[in_digits[i]].key,
            nr_column_make(NR_COLUMN_SIGNIFICANT, MEASURE_DIGITS, NETREL_ROUND_NEAREST), measure_at,
            &(Measure){importance, in_digits[i]});
}

static gboolean single_point_fail_at(gconstpointer data, guint row, mpq_ptr value)
{
    const NrFindings *findings = data;
    guint component = g_array_index(findings->weak->single_points, guint, row);
    mpq_set(value, netrel_network_component_fail(findings->network, component));
    return TRUE;
}

static gboolean cut_probability_at(gconstpointer data, guint row, mpq_ptr value)
{
    const NrFindings *findings = data;
    mpq_set(value, ((const NrRankedCut *)findings->weak->cuts->pdata[row])->probability);
    return TRUE;
}

static void add_single_points(NrView *view, const NrFindings *findings, guint rows)
{
    const GArray *points = findings->weak->single_points;
    for (guint i = 0; i < MIN(points->len, rows); i++)
        nr_view_add_component(view, "single_points", findings->network,
                              g_array_index(points, guint, i));
    if (points->len > rows)
        nr_view_take(view, "more_single_points", nr_figure_count(points->len - rows));
}

static char *share_of(mpq_srcptr cut, mpq_srcptr whole)
{
    mpq_t share;
    mpq_init(share);
    mpz_mul(mpq_numref(share), mpq_numref(cut), mpq_denref(whole));
    mpz_mul(mpq_denref(share), mpq_denref(cut), mpq_numref(whole));
    char *text = nr_figure_percent(share);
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
        if (findings->flows_left)
            nr_view_take(row, "left",
                         nr_spell_amount(netrel_flow_amount(findings->flows_left->pdata[i]),
                                         NETREL_ROUND_DOWN));
        if (!findings->bounds)
            nr_view_take(row, "share", share_of(cut->probability, findings->result->unreliability));
        for (guint member = 0; member < cut->order; member++)
            nr_view_flag(
                nr_view_add_component(row, "members", findings->network, cut->components[member]),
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
    NrColumn column =
        nr_column_make(NR_COLUMN_SIGNIFICANT, PROBABILITY_DIGITS, NETREL_ROUND_NEAREST);
    nr_view_fill_column(nr_view_list(view, "single_points"), "fail", column, single_point_fail_at,
                        findings);
    nr_view_fill_column(nr_view_list(view, "cuts"), "probability", column, cut_probability_at,
                        findings);
}
