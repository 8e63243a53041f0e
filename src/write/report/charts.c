#include "write/report/charts.h"

#include "analysis/capacity.h"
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
    LABEL_WIDTH = 10, /* percent of the axis of demands */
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

/* A logarithmic axis has no place for 0. */
static gboolean is_drawn(const NrScalingPoint *point)
{
    return point->result && mpq_sgn(value_of(point)) > 0;
}

static Axis axis_for(const NrScaling *scaling)
{
    double low = 0;
    double high = -INFINITY;
    for (guint i = 0; i < scaling->count; i++)
        if (is_drawn(&scaling->points[i])) {
            low = MIN(low, nr_log10(value_of(&scaling->points[i])));
            high = MAX(high, nr_log10(value_of(&scaling->points[i])));
        }
    Axis axis = {.high = isinf(high) ? 0 : MIN(0, lrint(ceil(high - 1e-9)))};
    long decades = MAX(1, axis.high - lrint(floor(low + 1e-9)));
    axis.step = (decades + MAX_GRID_STEPS - 1) / MAX_GRID_STEPS;
    axis.low = axis.high - (decades + axis.step - 1) / axis.step * axis.step;
    return axis;
}

static double from_top(Axis axis, double logarithm)
{
    return 100 * ((double)axis.high - logarithm) / (double)(axis.high - axis.low);
}

/* Returns the item, and sets PLACE, whose y is NAN where the point is not drawn. */
static NrView *add_point(NrView *view, Axis axis, const NrScaling *scaling, guint index,
                         NrPoint *place)
{
    const NrScalingPoint *point = &scaling->points[index];
    NrView *item = nr_view_add(view, "points");
    nr_view_number(item, "x", place->x);
    nr_view_flag(item, "as_given", index == scaling->as_given);
    nr_view_flag(item, "is_known", point->result != NULL);
    place->y = is_drawn(point) ? from_top(axis, nr_log10(value_of(point))) : NAN;
    if (is_drawn(point))
        nr_view_number(item, "y", place->y);
    if (!point->result) {
        if (!nr_view_text(view, "scaling_refusal"))
            nr_view_set(view, "scaling_refusal",
                        g_error_matches(point->refusal, NETREL_ERROR, NETREL_ERROR_TIMEOUT)
                            ? "the time limit"
                            : "the work or the memory that a chart may take");
    }
    return item;
}

static void add_segment(NrView *view, NrPoint from, NrPoint to)
{
    if (isnan(from.y) || isnan(to.y))
        return;
    NrView *segment = nr_view_add(view, "segments");
    nr_view_number(segment, "x1", from.x);
    nr_view_number(segment, "y1", from.y);
    nr_view_number(segment, "x2", to.x);
    nr_view_number(segment, "y2", to.y);
}

static Axis add_axis(NrView *view, const NrScaling *scaling)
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
    return axis;
}

static void add_values(NrView *view, const NrScaling *scaling)
{
    NrColumn column = nr_column_make(NR_COLUMN_SIGNIFICANT, DIGITS, NETREL_ROUND_UP);
    nr_view_fill_column(nr_view_list(view, "points"), "value", column, unreliability_at, scaling);
    nr_view_flag(view, "has_minutes",
                 nr_view_text(view, "steady") && !nr_view_text(view, "negligible"));
    nr_view_fill_column(nr_view_list(view, "points"), "minutes", column, minutes_at, scaling);
}

void nr_chart_add_scaling(NrView *view, const NrScaling *scaling)
{
    NrView *chart = nr_view_add(view, "scaling");
    Axis axis = add_axis(chart, scaling);
    NrPoint last = {0, NAN};
    for (guint i = 0; i < scaling->count; i++) {
        guint tenths = scaling->points[i].tenths;
        NrPoint place = {50 * log10(tenths), 0};
        nr_view_printf(add_point(chart, axis, scaling, i, &place), "factor", "%s%u",
                       tenths < 10 ? "0." : "", tenths < 10 ? tenths : tenths / 10);
        add_segment(chart, last, place);
        last = place;
    }
    add_values(chart, scaling);
}

/* Q rises in steps, and each is drawn as early as it can come. */
void nr_chart_add_demands(NrView *view, const NrScaling *curve)
{
    NrView *chart = nr_view_add(view, "demand_curve");
    Axis axis = add_axis(chart, curve);
    double widest = nr_log10(curve->points[curve->count - 1].demand);
    NrPoint last = {0, NAN};
    double last_label = -LABEL_WIDTH;
    for (guint i = 0; i < curve->count; i++) {
        NrPoint place = {100 * pow(10, nr_log10(curve->points[i].demand) - widest), 0};
        NrView *item = add_point(chart, axis, curve, i, &place);
        nr_view_take(item, "amount",
                     nr_spell_amount(curve->points[i].demand, NETREL_ROUND_NEAREST));
        if (place.x >= last_label + LABEL_WIDTH) {
            nr_view_flag(item, "has_label", TRUE);
            last_label = place.x;
        }
        add_segment(chart, last, (NrPoint){last.x, place.y});
        add_segment(chart, (NrPoint){last.x, place.y}, place);
        last = place;
    }
    add_values(chart, curve);
}
