/* With bounds every figure keeps its key or column, which has no value, and those that have bounds
 * get two more, named with "_lower" and "_upper". */
#include "write/supply/data.h"

#include "analysis/outage.h"
#include "analysis/supply.h"
#include "base/escape.h"
#include "write/goal.h"
#include "write/number.h"
#include "write/result.h"

typedef struct {
    const char *key, *lower_key, *upper_key;
} Keys;

#define WITH_BOUNDS(key)                                                                           \
    {                                                                                              \
        key, key "_lower", key "_upper"                                                            \
    }

static const Keys point_keys[NR_POINT_FIGURE_COUNT] = {
    [NETREL_POINT_LOAD] = {.key = "load"},
    [NETREL_POINT_CUSTOMERS] = {.key = "customers"},
    [NETREL_POINT_UNRELIABILITY] = WITH_BOUNDS("unreliability"),
    [NETREL_POINT_OUTAGES_PER_YEAR] = {.key = "outages_per_year"},
    [NETREL_POINT_DOWNTIME_HOURS_PER_YEAR] = WITH_BOUNDS("downtime_hours_per_year"),
    [NETREL_POINT_MEAN_OUTAGE_HOURS] = {.key = "mean_outage_hours"},
};

static const Keys supply_keys[NR_SUPPLY_FIGURE_COUNT] = {
    [NETREL_SUPPLY_TOTAL_LOAD] = {.key = "total_load"},
    [NETREL_SUPPLY_TOTAL_CUSTOMERS] = {.key = "total_customers"},
    [NETREL_SUPPLY_LOAD_NOT_SERVED] = WITH_BOUNDS("load_not_served"),
    [NETREL_SUPPLY_ENERGY_NOT_SERVED_PER_YEAR] = WITH_BOUNDS("energy_not_served_per_year"),
    [NETREL_SUPPLY_SAIFI] = {.key = "saifi"},
    [NETREL_SUPPLY_SAIDI_HOURS] = WITH_BOUNDS("saidi_hours"),
    [NETREL_SUPPLY_CAIDI_HOURS] = {.key = "caidi_hours"},
    [NETREL_SUPPLY_ASAI] = WITH_BOUNDS("asai"),
};

static const NetrelRounding roundings[] = {
    [NETREL_SIDE_VALUE] = NETREL_ROUND_NEAREST,
    [NETREL_SIDE_LOWER] = NETREL_ROUND_DOWN,
    [NETREL_SIDE_UPPER] = NETREL_ROUND_UP,
};

/* One number of a load point, or of the system. */
typedef struct {
    const char *key;
    guint figure;
    NetrelSide side;
} Field;

static GArray *fields_of(const NetrelSupply *supply, const Keys *keys, guint n_figures)
{
    GArray *fields = g_array_new(FALSE, FALSE, sizeof(Field));
    for (guint figure = 0; figure < n_figures; figure++) {
        Field value = {keys[figure].key, figure, NETREL_SIDE_VALUE};
        g_array_append_val(fields, value);
    }
    for (guint figure = 0; figure < n_figures; figure++) {
        Field bounds[] = {{keys[figure].lower_key, figure, NETREL_SIDE_LOWER},
                          {keys[figure].upper_key, figure, NETREL_SIDE_UPPER}};
        if (supply->accuracy == NETREL_ACCURACY_BOUNDED && keys[figure].lower_key)
            g_array_append_vals(fields, bounds, G_N_ELEMENTS(bounds));
    }
    return fields;
}

static const char *point_name(const NetrelSupply *supply, guint point)
{
    return netrel_network_node_name(supply->network, supply->points[point].node);
}

static void write_indices(NrJson *json, const NetrelSupply *supply, mpq_ptr value)
{
    g_autoptr(GArray) fields = fields_of(supply, supply_keys, NR_SUPPLY_FIGURE_COUNT);
    for (guint i = 0; i < fields->len; i++) {
        Field field = g_array_index(fields, Field, i);
        gboolean known = netrel_supply_get(supply, field.figure, field.side, value);
        nr_json_rounded(json, field.key, known ? value : NULL, roundings[field.side]);
    }
}

static void write_points(NrJson *json, const NetrelSupply *supply, mpq_ptr value)
{
    g_autoptr(GArray) fields = fields_of(supply, point_keys, NR_POINT_FIGURE_COUNT);
    nr_json_array(json, "load_points", NR_JSON_LINES);
    for (guint point = 0; point < supply->n_points; point++) {
        nr_json_object(json, NULL, NR_JSON_INLINE);
        nr_json_string(json, "name", point_name(supply, point));
        for (guint i = 0; i < fields->len; i++) {
            Field field = g_array_index(fields, Field, i);
            gboolean known =
                netrel_supply_point_get(supply, point, field.figure, field.side, value);
            nr_json_rounded(json, field.key, known ? value : NULL, roundings[field.side]);
        }
        if (supply->accuracy == NETREL_ACCURACY_EXACT)
            nr_json_fraction(json, "unreliability_fraction",
                             supply->points[point].result->unreliability);
        nr_json_close(json);
    }
    nr_json_close(json);
}

static void write_components(NrJson *json, const NetrelSupply *supply, mpq_ptr value)
{
    const NetrelNetwork *network = supply->network;
    nr_json_rounded(json, "components_error", netrel_supply_components_error(supply),
                    NETREL_ROUND_UP);
    if (!supply->ranking) {
        nr_json_null(json, "components");
        return;
    }
    nr_json_array(json, "components", NR_JSON_LINES);
    for (guint rank = 0; rank < netrel_network_component_count(network); rank++) {
        guint component = supply->ranking[rank];
        nr_json_object(json, NULL, NR_JSON_INLINE);
        nr_json_string(json, "name", netrel_network_component_name(network, component));
        nr_json_number(json, "fail", netrel_network_component_fail(network, component));
        nr_json_number(json, "criticality",
                       nr_supply_criticality(supply, component, value) ? value : NULL);
        nr_supply_saving(supply, component, value);
        nr_json_number(json, "saving_load", value);
        mpz_mul_ui(mpq_numref(value), mpq_numref(value), NR_HOURS_PER_YEAR);
        nr_json_number(json, "saving_energy_per_year", nr_has_steady_state(network) ? value : NULL);
        nr_json_close(json);
    }
    nr_json_close(json);
}

void nr_supply_json(NrJson *json, const NetrelSupply *supply)
{
    nr_json_sources(json, "source", supply->network);
    nr_json_network(json, supply->network);
    nr_json_method(json, supply->points[0].result);
    nr_json_boolean(json, "exact", supply->accuracy == NETREL_ACCURACY_EXACT);
    nr_json_stop(json, netrel_supply_stop_reason(supply));
    nr_json_string(json, "counts",
                   "loss of connection only: no breaker trips, switching times, power flow or "
                   "pressure");
    mpq_t value;
    mpq_init(value);
    write_indices(json, supply, value);
    write_points(json, supply, value);
    write_components(json, supply, value);
    mpq_clear(value);
}

static void append_row(GString *out, const NetrelSupply *supply, guint point, const GArray *fields,
                       mpq_ptr value)
{
    nr_append_csv_cell(out, point_name(supply, point));
    for (guint i = 0; i < fields->len; i++) {
        Field field = g_array_index(fields, Field, i);
        gboolean rounded =
            supply->accuracy == NETREL_ACCURACY_ROUNDED && field.figure > NETREL_POINT_CUSTOMERS;
        g_string_append_c(out, ',');
        if (netrel_supply_point_get(supply, point, field.figure, field.side, value))
            nr_append_decimal(out, value, rounded ? NR_TEXT_DIGITS : NR_DATA_DIGITS,
                              roundings[field.side]);
    }
}

void nr_supply_csv(GString *out, const NetrelSupply *supply, mpq_srcptr goal)
{
    g_autoptr(GArray) fields = fields_of(supply, point_keys, NR_POINT_FIGURE_COUNT);
    g_string_append(out, "name");
    for (guint i = 0; i < fields->len; i++)
        g_string_append_printf(out, ",%s", g_array_index(fields, Field, i).key);
    g_string_append(out, goal ? NR_GOAL_COLUMNS "\n" : "\n");
    mpq_t value;
    mpq_init(value);
    for (guint point = 0; point < supply->n_points; point++) {
        append_row(out, supply, point, fields, value);
        g_autoptr(NrGoal) own =
            goal ? nr_goal_new_for_result(goal, supply->points[point].result) : NULL;
        nr_append_goal_cells(out, own);
        g_string_append_c(out, '\n');
    }
    mpq_clear(value);
}
