/* The answer in plain words: as sentences, as tiles, and with its reservations. */
#include "analysis/outage.h"
#include "base/logarithm.h"
#include "write/figures.h"
#include "write/report/report.h"

#include <string.h>

enum {
    SOURCES_NAMED = 3,
    DIGITS = 3,
    BOUND_DIGITS = 5
};

static NrView *add_tile(NrView *view, const char *label, const char *value, const char *note)
{
    NrView *tile = nr_view_add(view, "tiles");
    nr_view_set(tile, "label", label);
    nr_view_set(tile, "value", value);
    nr_view_set(tile, "note", note);
    nr_view_flag(tile, "long", g_utf8_strlen(value, -1) > 11);
    return tile;
}

static void add_terminals(NrView *view, const NetrelNetwork *network)
{
    guint count = netrel_network_source_count(network);
    guint named = count > SOURCES_NAMED + 1 ? SOURCES_NAMED : count;
    GString *sources = g_string_new(NULL);
    for (guint i = 0; i < named; i++) {
        g_autofree char *name = nr_short_name(
            netrel_network_node_name(network, netrel_network_source(network, i)), NR_NAME_IN_PROSE);
        g_string_append_printf(sources, "%s%s", i == 0 ? "" : i + 1 == count ? " or " : ", ", name);
    }
    if (named < count)
        g_string_append_printf(sources, " or %u other sources", count - named);
    nr_view_take(view, "sources", g_string_free(sources, FALSE));
    nr_view_take(view, "target",
                 nr_short_name(netrel_network_node_name(network, netrel_network_target(network)),
                               NR_NAME_IN_PROSE));
}

/* One sentence on the chance of being connected, which AVAILABILITY gives in words. */
static void add_headline(NrView *view, const NetrelNetwork *network, const char *availability,
                         const char *nines)
{
    const char *sources = nr_view_text(view, "sources");
    const char *target = nr_view_text(view, "target");
    g_autofree char *aside = nines ? g_strdup_printf(" (%s)", nines) : g_strdup("");
    if (nr_has_steady_state(network)) {
        nr_view_printf(view, "headline",
                       "The connection from %s to %s is available %s of the time%s.", sources,
                       target, availability, aside);
        return;
    }
    mpq_t hours;
    mpq_init(hours);
    mpq_set(hours, netrel_network_mission_time(network));
    mpz_mul_ui(mpq_denref(hours), mpq_denref(hours), 3600);
    g_autofree char *mission = nr_figure_duration(hours, 1, NETREL_ROUND_NEAREST);
    mpq_clear(hours);
    nr_view_printf(view, "headline",
                   "The chance that the connection from %s to %s works at the end of a mission of "
                   "%s is %s%s.",
                   sources, target, mission, availability, aside);
}

static const char *availability_label(const NetrelNetwork *network)
{
    return nr_has_steady_state(network) ? "Availability" : "Mission reliability";
}

static void add_bounded_values(NrView *view, const NetrelNetwork *network,
                               const NetrelResult *bounds)
{
    g_autofree char *least = nr_figure_availability(bounds->upper, BOUND_DIGITS, NETREL_ROUND_DOWN);
    g_autofree char *most = nr_figure_availability(bounds->lower, BOUND_DIGITS, NETREL_ROUND_UP);
    g_autofree char *nines = nr_figure_nines(bounds->upper);
    g_autofree char *between = g_strdup_printf("between %s and %s", least, most);
    g_autofree char *sure_nines = nines ? g_strconcat("at least ", nines, NULL) : NULL;
    add_headline(view, network, between, sure_nines);
    NrView *tile = add_tile(view, availability_label(network), least, NULL);
    nr_view_set(tile, "prefix", "≥");
    nr_view_printf(tile, "note", "and at most %s", most);

    gboolean steady = nr_has_steady_state(network);
    gulong times = steady ? NR_MINUTES_PER_YEAR : 1;
    g_autofree char *low =
        nr_figure_scaled(bounds->lower, times, 1, BOUND_DIGITS, NETREL_ROUND_DOWN);
    g_autofree char *high =
        nr_figure_scaled(bounds->upper, times, 1, BOUND_DIGITS, NETREL_ROUND_UP);
    tile = add_tile(view, steady ? "Downtime a year" : "Chance of failure", high, NULL);
    nr_view_set(tile, "prefix", "≤");
    nr_view_set(tile, "unit", steady ? "min" : NULL);
    nr_view_printf(tile, "note", "and at least %s", low);
    if (steady)
        nr_view_printf(view, "downtime", "It is down between %s and %s minutes a year.", low, high);
}

static void add_downtime(NrView *view, mpq_srcptr unreliability)
{
    g_autofree char *minutes =
        nr_figure_scaled(unreliability, NR_MINUTES_PER_YEAR, 1, DIGITS, NETREL_ROUND_NEAREST);
    mpq_t hours;
    mpq_init(hours);
    mpq_set_ui(hours, NR_HOURS_PER_YEAR, 1);
    mpq_mul(hours, hours, unreliability);
    g_autofree char *duration = nr_figure_duration(hours, 1, NETREL_ROUND_NEAREST);
    mpq_clear(hours);
    gboolean adds_nothing = strstr(duration, "minute") || mpq_sgn(unreliability) == 0;
    g_autofree char *aside = adds_nothing ? g_strdup("") : g_strdup_printf(" (%s)", duration);
    nr_view_printf(view, "downtime", "It is down %s minute%s a year%s.", minutes,
                   strcmp(minutes, "1") ? "s" : "", aside);
    NrView *tile = add_tile(view, "Downtime a year", minutes, NULL);
    nr_view_set(tile, "unit", "min");
    nr_view_printf(tile, "note", "%s%son average", adds_nothing ? "" : duration,
                   adds_nothing ? "" : " ");
}

static void add_values(NrView *view, const NetrelNetwork *network, const NetrelResult *result)
{
    /* Near Q = 1 a rounded result has its digits in R alone. */
    mpq_t unreliability;
    mpq_init(unreliability);
    mpq_set_ui(unreliability, 1, 1);
    if (mpq_cmp_ui(result->reliability, 1, 2) < 0)
        mpq_sub(unreliability, unreliability, result->reliability);
    else
        mpq_set(unreliability, result->unreliability);
    g_autofree char *percent = nr_figure_availability(unreliability, DIGITS, NETREL_ROUND_DOWN);
    mpq_clear(unreliability);
    g_autofree char *nines = nr_figure_nines(result->unreliability);
    add_headline(view, network, percent, nines);
    const char *plain = mpq_sgn(result->unreliability) ? "less than one nine" : "it cannot fail";
    add_tile(view, availability_label(network), percent, nines ? nines : plain);

    if (nr_has_steady_state(network)) {
        add_downtime(view, result->unreliability);
        return;
    }
    g_autofree char *chance = nr_figure(result->unreliability, DIGITS, NETREL_ROUND_NEAREST);
    add_tile(view, "Chance of failure", chance, "by the end of the mission");
}

static const char *why_no_frequency(const NrFindings *findings)
{
    if (!nr_has_steady_state(findings->network))
        return "not defined for a mission";
    return findings->bounds ? "left out with bounds" : "needs repair data for every part";
}

static void add_outages(NrView *view, const NrFindings *findings)
{
    if (!findings->has_frequency) {
        nr_view_flag(add_tile(view, "Outages", "n/a", why_no_frequency(findings)), "missing", TRUE);
        if (nr_has_steady_state(findings->network) && !findings->bounds)
            nr_view_set(view, "outages",
                        "How often and for how long is unknown without repair data for every "
                        "part.");
        return;
    }
    g_autofree char *count = nr_figure(findings->outages_per_year, DIGITS, NETREL_ROUND_NEAREST);
    if (!findings->has_mean_outage) {
        add_tile(view, "Outages", "None", "the connection never changes state");
        return;
    }
    mpq_t interval;
    mpq_init(interval);
    mpz_mul_ui(mpq_numref(interval), mpq_denref(findings->outages_per_year), NR_HOURS_PER_YEAR);
    mpz_set(mpq_denref(interval), mpq_numref(findings->outages_per_year));
    g_autofree char *every = nr_figure_duration(interval, 1, NETREL_ROUND_NEAREST);
    mpq_clear(interval);
    g_autofree char *length =
        nr_figure_duration(findings->mean_outage_hours, 1, NETREL_ROUND_NEAREST);
    nr_view_printf(view, "outages", "On average an outage comes every %s (%s a year) and lasts %s.",
                   every, count, length);
    gboolean rare = nr_log10(findings->outages_per_year) < -0.01;
    g_auto(GStrv) words = g_strsplit(every, " ", 2);
    NrView *tile = add_tile(view, "Outages", rare ? words[0] : count, NULL);
    nr_view_set(tile, "prefix", rare ? "1 in" : NULL);
    nr_view_set(tile, "unit", rare ? words[1] : "a year");
    nr_view_printf(tile, "note", "lasting %s on average", length);
}

static void add_single_points(NrView *view, const NrWeakPoints *weak)
{
    static const char label[] = "Single points of failure";
    guint count = weak->single_points->len;
    if (!weak->has_single_points) {
        nr_view_flag(add_tile(view, label, "n/a", "the search was stopped"), "missing", TRUE);
        return;
    }
    g_autofree char *figure = nr_figure_count(count);
    if (count > 0) {
        nr_view_flag(add_tile(view, label, figure, "one failure cuts the target off"), "alarm",
                     TRUE);
        nr_view_printf(view, "redundancy", "It has %s single point%s of failure.", figure,
                       count == 1 ? "" : "s");
    } else if (weak->cuts->len > 0 && ((const NrRankedCut *)weak->cuts->pdata[0])->order == 0) {
        add_tile(view, label, "None", "there is no route to lose");
        nr_view_set(view, "redundancy", "The target is cut off even when nothing has failed.");
    } else {
        add_tile(view, label, "None", "it survives any one failure");
        nr_view_set(view, "redundancy", "It has no single point of failure.");
    }
}

static void add_advice(NrView *view, const NetrelImportance *importance)
{
    if (importance->gradient->n_components == 0)
        return;
    guint first = importance->ranking[0];
    mpq_t value;
    mpq_init(value);
    if (nr_importance_unreduced(importance, first, NETREL_MEASURE_CRITICALITY, value) &&
        mpq_sgn(value) > 0) {
        g_autofree char *share = nr_figure_percent(value);
        nr_importance_gain(importance, first, value);
        g_autofree char *minutes =
            nr_figure_scaled(value, NR_MINUTES_PER_YEAR, 1, DIGITS, NETREL_ROUND_NEAREST);
        nr_view_take(view, "weakest",
                     nr_short_name(netrel_network_component_name(importance->network, first),
                                   NR_NAME_IN_PROSE));
        if (nr_has_steady_state(importance->network))
            nr_view_printf(view, "advice",
                           "if it never failed, downtime would fall by %s, or %s minutes a year.",
                           share, minutes);
        else
            nr_view_printf(view, "advice",
                           "if it never failed, the chance of failure would fall by %s.", share);
    }
    mpq_clear(value);
}

static void add_notice(NrView *view, const char *text, const GError *reason)
{
    nr_view_printf(nr_view_add(view, "notices"), "text", "%s%s%s.", text, reason ? ": " : "",
                   reason ? reason->message : "");
}

static void add_reservations(NrView *view, const NrFindings *findings)
{
    static const char *const accuracies[] = {[NETREL_ACCURACY_EXACT] = "Exact result",
                                             [NETREL_ACCURACY_ROUNDED] = "Rounded to 12 digits",
                                             [NETREL_ACCURACY_BOUNDED] = "Proven bounds"};
    const NetrelResult *result = findings->result;
    nr_view_set(view, "accuracy", accuracies[result->accuracy]);
    if (result->stop_reason)
        add_notice(view, "The bounds hold, but are wider than was asked", result->stop_reason);
    if (findings->weak->stop_reason)
        add_notice(view,
                   findings->weak->has_single_points
                       ? "The most probable cuts are left out"
                       : "The cuts and the single points of failure are left out",
                   findings->weak->stop_reason);
    if (findings->bounds)
        add_notice(view,
                   "The figures are proven bounds, rounded outward. Importances and the frequency "
                   "and length of outages are left out: they need a run without --bounds",
                   NULL);
    else if (netrel_importance_accuracy(findings->importance) != result->accuracy)
        add_notice(view,
                   "Q is exact, but the importances and the frequency and length of outages are "
                   "rounded to 12 digits: their fractions would take too much memory",
                   NULL);
}

void nr_report_add_verdict(NrView *view, const NrFindings *findings)
{
    nr_view_flag(view, "steady", nr_has_steady_state(findings->network));
    nr_view_flag(view, "bounded", findings->bounds != NULL);
    add_terminals(view, findings->network);
    if (findings->bounds)
        add_bounded_values(view, findings->network, findings->bounds);
    else
        add_values(view, findings->network, findings->result);
    add_outages(view, findings);
    add_single_points(view, findings->weak);
    if (findings->importance)
        add_advice(view, findings->importance);
    add_reservations(view, findings);
}
