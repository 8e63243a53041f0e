#include "write/report/charts.h"

#include "analysis/outage.h"
#include "base/logarithm.h"
#include "write/figures.h"
#include "write/number.h"
#include "write/report/picture/geometry.h"

#include <netrel/error.h>

enum {
    BARS = 6,
    SHORTEST_BAR = 2, /* percent of the first */
    MAX_GRID_STEPS = 6,
    DIGITS = 3
};

/* The bars' amounts are savings x TIMES / PER. */
typedef struct {
    const NrRankedParts *ranking;
    gulong times, per;
} Bars;

static gboolean amount_at(gconstpointer data, guint rank, mpq_ptr value)
{
    const Bars *bars = data;
    bars->ranking->saving(bars->ranking->data, bars->ranking->order[rank], value);
    mpz_mul_ui(mpq_numref(value), mpq_numref(value), bars->times);
    mpz_mul_ui(mpq_denref(value), mpq_denref(value), bars->per);
    return TRUE;
}

/* Downtime is given in the unit that suits the FIRST saving, as the advice gives it. */
static Bars choose_unit(NrView *view, const NrRankedParts *ranking, mpq_srcptr first)
{
    Bars bars = {ranking, 1, 1};
    if (!nr_has_steady_state(ranking->network)) {
        nr_view_printf(view, "bars_title", "Fall in the %s", nr_view_text(view, "loss"));
    } else if (nr_view_text(view, "supply")) {
        bars.times = NR_HOURS_PER_YEAR;
        nr_view_set(view, "bars_title", "Load-hours a year saved");
    } else {
        bars.times = 60UL * NR_MINUTES_PER_YEAR;
        const char *unit = nr_time_unit(first, NR_HOURS_PER_YEAR, &bars.per);
        nr_view_printf(view, "bars_title", "%c%ss a year saved", g_ascii_toupper(*unit), unit + 1);
    }
    return bars;
}

void nr_chart_add_savings(NrView *view, const NrRankedParts *ranking)
{
    const GPtrArray *rows = nr_view_list(view, "components");
    if (!rows)
        return;
    mpq_t gain;
    mpq_init(gain);
    ranking->saving(ranking->data, ranking->order[0], gain);
    double longest = nr_log10(gain);
    Bars bars = choose_unit(view, ranking, gain);
    g_autoptr(GPtrArray) with_bars = g_ptr_array_new();
    for (guint rank = 0; rank < MIN(rows->len, BARS); rank++) {
        ranking->saving(ranking->data, ranking->order[rank], gain);
        double length = mpq_sgn(gain) ? 100 * pow(10, nr_log10(gain) - longest) : 0;
        if (length < SHORTEST_BAR)
            break;
        nr_view_number(rows->pdata[rank], "bar", length);
        nr_view_take(rows->pdata[rank], "upkeep", nr_upkeep_phrase(ranking, rank));
        g_ptr_array_add(with_bars, rows->pdata[rank]);
    }
    mpq_clear(gain);
    nr_view_fill_column(with_bars, "amount",
                        nr_column_make(NR_COLUMN_AMOUNT, DIGITS, NETREL_ROUND_NEAREST), amount_at,
                        &bars);
}

/* A point's bounds are closer than the chart can show. */
static mpq_srcptr value_of(const NrScalingPoint *point)
{
    const NetrelResult *result = point->result;
    return result->accuracy == NETREL_ACCURACY_BOUNDED ? result->upper : result->unreliability;
}

static gboolean unreliability_at(gconstpointer data, guint index, mpq_ptr value)
{
    const NrScalingPoint *point = &((const NrScaling *)data)->points[index];
    if (point->result)
        nr_denoise(value, value_of(point), point->result->accuracy != NETREL_ACCURACY_EXACT);
    return point->result != NULL;
}

static gboolean minutes_at(gconstpointer scaling, guint index, mpq_ptr value)
{
    if (!unreliability_at(scaling, index, value))
        return FALSE;
    nr_minutes_per_year(value, value);
    return TRUE;
}

/* Whole decades, in steps that give a few grid lines. */
typedef struct {
    long low, high, step;
} Axis;

static Axis axis_for(const NrScaling *scaling)
{
    double low = INFINITY;
    double high = -INFINITY;
    for (guint i = 0; i < NR_SCALING_POINTS; i++)
        if (scaling->points[i].result) {
            low = MIN(low, nr_log10(value_of(&scaling->points[i])));
            high = MAX(high, nr_log10(value_of(&scaling->points[i])));
        }
    Axis axis = {.high = MIN(0, lrint(ceil(high - 1e-9)))};
    long decades = MAX(1, axis.high - lrint(floor(low + 1e-9)));
    axis.step = (decades + MAX_GRID_STEPS - 1) / MAX_GRID_STEPS;
    axis.low = axis.high - (decades + axis.step - 1) / axis.step * axis.step;
    return axis;
}

static double from_top(Axis axis, double logarithm)
{
    return 100 * ((double)axis.high - logarithm) / (double)(axis.high - axis.low);
}

static NrPoint position(Axis axis, const NrScalingPoint *point)
{
    return (NrPoint){50 * log10(point->tenths), from_top(axis, nr_log10(value_of(point)))};
}

static void add_point(NrView *view, Axis axis, const NrScalingPoint *point)
{
    NrView *item = nr_view_add(view, "points");
    if (point->tenths < 10)
        nr_view_printf(item, "factor", "0.%u", point->tenths);
    else
        nr_view_printf(item, "factor", "%u", point->tenths / 10);
    nr_view_number(item, "x", 50 * log10(point->tenths));
    nr_view_flag(item, "as_given", point->tenths == 10);
    if (!point->result) {
        if (!nr_view_text(view, "scaling_refusal"))
            nr_view_set(view, "scaling_refusal",
                        g_error_matches(point->refusal, NETREL_ERROR, NETREL_ERROR_TIMEOUT)
                            ? "the time limit"
                            : "the work or the memory that a chart may take");
        return;
    }
    nr_view_number(item, "y", position(axis, point).y);
}

void nr_chart_add_scaling(NrView *view, const NrScaling *scaling)
{
    static const char *const first_decades[] = {"1", "0.1", "0.01", "0.001"};
    Axis axis = axis_for(scaling);
    for (long decade = axis.high; decade >= axis.low; decade -= axis.step) {
        NrView *line = nr_view_add(view, "grid");
        nr_view_number(line, "y", from_top(axis, (double)decade));
        if (-decade < (long)G_N_ELEMENTS(first_decades))
            nr_view_set(line, "value", first_decades[-decade]);
        else
            nr_view_printf(line, "value", "1e%ld", decade);
    }
    for (guint i = 0; i < NR_SCALING_POINTS; i++) {
        const NrScalingPoint *point = &scaling->points[i];
        add_point(view, axis, point);
        if (i == 0 || !point->result || !point[-1].result)
            continue;
        NrView *segment = nr_view_add(view, "segments");
        nr_view_number(segment, "x1", position(axis, point - 1).x);
        nr_view_number(segment, "y1", position(axis, point - 1).y);
        nr_view_number(segment, "x2", position(axis, point).x);
        nr_view_number(segment, "y2", position(axis, point).y);
    }
    NrColumn column = nr_column_make(NR_COLUMN_SIGNIFICANT, DIGITS, NETREL_ROUND_UP);
    nr_view_fill_column(nr_view_list(view, "points"), "value", column, unreliability_at, scaling);
    nr_view_flag(view, "has_minutes",
                 nr_view_text(view, "steady") && !nr_view_text(view, "negligible"));
    nr_view_fill_column(nr_view_list(view, "points"), "minutes", column, minutes_at, scaling);
}
