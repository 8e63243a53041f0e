/* The rows of a supply's tables, and the marks of its load points. */
#include "analysis/outage.h"
#include "base/logarithm.h"
#include "base/rational.h"
#include "write/figures.h"
#include "write/number.h"
#include "write/report/supply_view.h"
#include "write/report/wording.h"
#include "write/result.h"

enum {
    DIGITS = 3,
    INDEX_DIGITS = 4,
    DOWNTIME_SHADES = 5
};

static const double EQUAL_LOAD_SIZE = 0.2; /* of a mark, where the file has no loads */

static gboolean criticality_in_supply(gconstpointer supply, guint component, mpq_ptr value)
{
    return nr_supply_criticality(supply, component, value);
}

static gboolean saving_in_supply(gconstpointer supply, guint component, mpq_ptr value)
{
    nr_supply_saving(supply, component, value);
    return TRUE;
}

NrRankedParts nr_ranking_of_supply(const NetrelSupply *supply)
{
    return (NrRankedParts){supply->network,       supply->ranking,  supply,
                           criticality_in_supply, saving_in_supply, NR_HOURS_PER_YEAR};
}

static char *index_figure(const NetrelSupply *supply, NetrelSupplyFigure figure, NetrelSide side,
                          NetrelRounding rounding)
{
    mpq_t value;
    mpq_init(value);
    char *text = NULL;
    if (netrel_supply_get(supply, figure, side, value)) {
        gboolean is_availability = figure == NETREL_SUPPLY_ASAI;
        if (is_availability)
            nr_complement(value, value);
        nr_denoise(value, value, supply->accuracy == NETREL_ACCURACY_ROUNDED);
        text =
            (is_availability ? nr_figure_availability : nr_figure)(value, INDEX_DIGITS, rounding);
    }
    mpq_clear(value);
    return text;
}

static void add_indices(NrView *view, const NetrelSupply *supply)
{
    static const struct {
        NetrelSupplyFigure figure;
        NetrelRounding rounding;
        const char *name, *meaning;
    } indices[] = {
        {NETREL_SUPPLY_SAIDI_HOURS, NETREL_ROUND_UP, "SAIDI",
         "hours a year that the average customer is cut off"},
        {NETREL_SUPPLY_SAIFI, NETREL_ROUND_NEAREST, "SAIFI",
         "outages a year for the average customer"},
        {NETREL_SUPPLY_CAIDI_HOURS, NETREL_ROUND_NEAREST, "CAIDI", "hours that an outage lasts"},
        {NETREL_SUPPLY_ASAI, NETREL_ROUND_DOWN, "ASAI", "the average customer's availability"},
        {NETREL_SUPPLY_LOAD_NOT_SERVED, NETREL_ROUND_UP, "Load not served",
         "expected at any moment, in the unit of the loads"},
        {NETREL_SUPPLY_ENERGY_NOT_SERVED_PER_YEAR, NETREL_ROUND_UP, "Energy not served",
         "load-hours a year: MWh for loads in MW"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(indices); i++) {
        NetrelSupplyFigure figure = indices[i].figure;
        char *value = index_figure(supply, figure, NETREL_SIDE_VALUE, indices[i].rounding);
        if (!value) {
            g_autofree char *least =
                index_figure(supply, figure, NETREL_SIDE_LOWER, NETREL_ROUND_DOWN);
            g_autofree char *most =
                index_figure(supply, figure, NETREL_SIDE_UPPER, NETREL_ROUND_UP);
            value = least ? g_strconcat(least, " to ", most, NULL) : g_strdup("n/a");
        }
        NrView *row = nr_view_add(view, "indices");
        nr_view_set(row, "name", indices[i].name);
        nr_view_take(row, "value", value);
        nr_view_set(row, "meaning", indices[i].meaning);
    }
}

typedef struct {
    const NetrelSupply *supply;
    NetrelPointFigure figure;
} PointFigure;

static gboolean figure_at(gconstpointer data, guint point, mpq_ptr value)
{
    const PointFigure *column = data;
    return netrel_supply_point_get(column->supply, point, column->figure, NETREL_SIDE_VALUE, value);
}

static gboolean unreliability_at(gconstpointer supply, guint point, mpq_ptr value)
{
    nr_shown_unreliability(value, ((const NetrelSupply *)supply)->points[point].result);
    return TRUE;
}

/* In minutes a year, or under a mission time as Q. */
static gboolean downtime_at(gconstpointer supply, guint point, mpq_ptr value)
{
    unreliability_at(supply, point, value);
    if (nr_has_steady_state(((const NetrelSupply *)supply)->network))
        nr_minutes_per_year(value, value);
    return TRUE;
}

static void add_load_points(NrView *view, const NetrelSupply *supply, const NrGoal *goal,
                            guint rows)
{
    for (guint point = 0; point < MIN(supply->n_points, rows); point++) {
        guint node = supply->points[point].node;
        NrView *row = nr_view_add(view, "load_points");
        nr_view_printf(row, "rank", "%u", point + 1);
        nr_view_printf(row, "id", "n%u", node);
        nr_view_take(
            row, "name",
            nr_short_name(netrel_network_node_name(supply->network, node), NR_NAME_IN_TABLE));
        nr_view_take(
            row, "customers",
            nr_figure(supply->points[point].customers, INDEX_DIGITS, NETREL_ROUND_NEAREST));
        nr_view_flag(row, "misses", goal && nr_load_point_misses(supply, point, goal));
    }
    if (supply->n_points > rows)
        nr_view_take(view, "more_load_points", nr_figure_count(supply->n_points - rows));
    nr_view_flag(view, "has_loads", supply->has_loads);
    nr_view_flag(view, "has_customers", supply->has_customers);

    const GPtrArray *list = nr_view_list(view, "load_points");
    NrColumn amounts = nr_column_make(NR_COLUMN_AMOUNT, DIGITS, NETREL_ROUND_NEAREST);
    nr_view_fill_column(list, "downtime", nr_column_make(NR_COLUMN_AMOUNT, DIGITS, NETREL_ROUND_UP),
                        downtime_at, supply);
    nr_view_fill_column(list, "availability",
                        nr_column_make(NR_COLUMN_AVAILABILITY, 2, NETREL_ROUND_DOWN),
                        unreliability_at, supply);
    nr_view_fill_column(list, "load", amounts, figure_at,
                        &(PointFigure){supply, NETREL_POINT_LOAD});
    nr_view_fill_column(list, "length", amounts, figure_at,
                        &(PointFigure){supply, NETREL_POINT_MEAN_OUTAGE_HOURS});
    nr_view_flag(view, "has_outages",
                 nr_view_fill_column(list, "outages", amounts, figure_at,
                                     &(PointFigure){supply, NETREL_POINT_OUTAGES_PER_YEAR}));
}

void nr_supply_add_tables(NrView *view, const NetrelSupply *supply, const NrGoal *goal, guint rows)
{
    add_indices(view, supply);
    add_load_points(view, supply, goal, rows);
    NrRankedParts ranking = nr_ranking_of_supply(supply);
    if (ranking.order)
        nr_view_add_ranking(view, &ranking, rows);
}

/* The colours change at 1, 3, 10, 30 and so on, and at 0.3 and 0.1: step 0 is 1. This is the last
 * step at or below VALUE, which is above 0. */
static long step_of(mpq_srcptr value)
{
    double logarithm = nr_log10(value) + 1e-12;
    double power = floor(logarithm);
    return 2 * lrint(power) + (logarithm - power >= log10(3));
}

static char *step_figure(long step)
{
    long power = (step - (step & 1)) / 2;
    mpq_t value;
    mpq_init(value);
    mpz_set_ui(mpq_numref(value), 1);
    mpz_ui_pow_ui(power < 0 ? mpq_denref(value) : mpq_numref(value), 10,
                  (unsigned long)labs(power));
    char *text = nr_figure_scaled(value, step & 1 ? 3 : 1, 1, 1, NETREL_ROUND_NEAREST);
    mpq_clear(value);
    return text;
}

/* That of the worst load point that is ever supplied, since those that never are would flatten the
 * scale. */
static long top_step(const NetrelSupply *supply, mpq_ptr scratch)
{
    for (guint point = 0; point < supply->n_points; point++) {
        unreliability_at(supply, point, scratch);
        if (mpq_sgn(scratch) > 0 && !nr_is_one(scratch) && downtime_at(supply, point, scratch))
            return step_of(scratch);
    }
    return 0;
}

static void add_legend(NrView *view, long top)
{
    for (guint shade = DOWNTIME_SHADES; shade > 0; shade--) {
        g_autofree char *figure = step_figure(top - DOWNTIME_SHADES + MAX(shade, 2));
        NrView *item = nr_view_add(view, "downtime_legend");
        nr_view_printf(item, "style", "d%u", shade);
        nr_view_printf(item, "text", "%s %s", shade > 1 ? "≥" : "<", figure);
    }
}

NrLoadMark *nr_supply_marks_new(NrView *view, const NetrelSupply *supply)
{
    double greatest = -INFINITY;
    for (guint point = 0; point < supply->n_points; point++)
        greatest = MAX(greatest, nr_log10(supply->points[point].load));
    mpq_t downtime;
    mpq_init(downtime);
    long top = top_step(supply, downtime);
    add_legend(view, top);
    const GPtrArray *rows = nr_view_list(view, "load_points");
    NrLoadMark *marks = g_new0(NrLoadMark, netrel_network_node_count(supply->network));
    for (guint point = 0; point < supply->n_points; point++) {
        NrLoadMark *mark = &marks[supply->points[point].node];
        downtime_at(supply, point, downtime);
        long shade = mpq_sgn(downtime) ? step_of(downtime) - top + DOWNTIME_SHADES : 1;
        mark->is_load_point = TRUE;
        mark->shade = (guint8)CLAMP(shade, 1, DOWNTIME_SHADES);
        mark->size = supply->has_loads && mpq_sgn(supply->points[point].load) > 0
                         ? pow(10, nr_log10(supply->points[point].load) - greatest)
                         : (supply->has_loads ? 0 : EQUAL_LOAD_SIZE);
        if (point < rows->len)
            nr_view_printf(rows->pdata[point], "style", "d%u", mark->shade);
    }
    mpq_clear(downtime);
    return marks;
}
