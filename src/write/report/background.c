/* What a reader needs to judge the report and to repeat it. */
#include "analysis/outage.h"
#include "analysis/supply.h"
#include "write/figures.h"
#include "write/number.h"
#include "write/report/measures.h"
#include "write/report/report.h"
#include "write/result.h"

#include <netrel/version.h>
#include <string.h>

enum {
    UNFOLDED_FRACTION = 200 /* characters that the page shows without a click */
};

static void add_fact(NrView *view, const char *list, const char *term, const char *text)
{
    if (!text)
        return;
    NrView *fact = nr_view_add(view, list);
    nr_view_set(fact, "term", term);
    nr_view_set(fact, "text", text);
}

static void add_supply_facts(GArray *facts, const NetrelSupply *supply)
{
    static const char *const accuracies[] = {[NETREL_ACCURACY_EXACT] = "exact (shown rounded)",
                                             [NETREL_ACCURACY_ROUNDED] =
                                                 "right to 12 significant digits",
                                             [NETREL_ACCURACY_BOUNDED] = "proven bounds"};
    nr_facts_add_network(facts, supply->network, FALSE);
    g_autofree char *count = nr_figure_count(supply->n_points);
    g_autofree char *load = nr_figure(supply->total_load, NR_TEXT_DIGITS / 2, NETREL_ROUND_NEAREST);
    g_autofree char *customers =
        nr_figure(supply->total_customers, NR_TEXT_DIGITS / 2, NETREL_ROUND_NEAREST);
    g_string_printf(nr_fact_add(facts, "Load points"), "%s, with a load of %s%s and %s customer%s",
                    count, supply->has_loads ? load : "1", supply->has_loads ? " in all" : " each",
                    supply->has_customers ? customers : "1", supply->has_customers ? "s" : " each");
    g_string_printf(nr_fact_add(facts, "Method"), "%s, %s",
                    netrel_method_name(supply->points[0].result->method),
                    accuracies[supply->accuracy]);
    if (netrel_network_is_exact(supply->network) && !netrel_supply_stop_reason(supply))
        g_string_assign(nr_fact_add(facts, "Fractions"),
                        "--accuracy exact --json gives each load point's");
}

static void add_facts(NrView *view, const NetrelReport *report, gboolean shows_fraction)
{
    g_autoptr(GArray) facts = nr_facts_new();
    NrFractions fractions = report->long_fractions ? NR_FRACTIONS_ALWAYS : NR_FRACTIONS_IF_SHORT;
    if (report->supply)
        add_supply_facts(facts, report->supply);
    else
        nr_facts_add_eval(facts, report->network, report->findings->result,
                          shows_fraction ? NR_FRACTIONS_ELSEWHERE : fractions);
    for (guint i = 0; i < facts->len; i++)
        add_fact(view, "facts", g_array_index(facts, NrFact, i).label,
                 g_array_index(facts, NrFact, i).text->str);
}

static void add_error_of_criticalities(NrView *view, mpq_srcptr error)
{
    if (!error || mpq_sgn(error) == 0)
        return;
    g_autofree char *figure = netrel_decimal(error, 2, NETREL_ROUND_UP);
    g_autofree char *text = g_strconcat("each proven right to within ", figure, NULL);
    add_fact(view, "facts", "Criticalities", text);
}

static void add_provenance(NrView *view, const NetrelReport *report)
{
    const NetrelNetwork *network = report->network;
    const char *file = netrel_network_file_name(network);
    g_autofree char *sha256 = netrel_network_file_sha256(network);
    g_autofree char *version = g_strconcat("netrel ", netrel_version(), NULL);
    nr_view_take(view, "file", file ? g_path_get_basename(file) : NULL);
    add_fact(view, "provenance", "Command", report->command);
    add_fact(view, "provenance", "Input", file);
    add_fact(view, "provenance", "SHA-256", sha256);
    add_fact(view, "provenance", "Version", version);
}

static void assume(NrView *view, const char *text)
{
    nr_view_set(nr_view_add(view, "assumptions"), "text", text);
}

static void add_assumptions(NrView *view, const NetrelNetwork *network, const char *what_counts)
{
    assume(view, "Each link, node and group is either up or down, independently of all the others. "
                 "Parts fail together only where a node or a group ties them.");
    assume(view, what_counts);
    assume(view, "A node without failure data never fails.");
    assume(view, nr_has_steady_state(network)
                     ? "The figures are long-run averages, with each failed part repaired on its "
                       "own. A year is 8,760 hours."
                     : "A part without a repair time fails at a constant rate, and stays down for "
                       "the rest of the mission.");
    assume(view, "The results are only as good as the failure data. For display, availability is "
                 "rounded down and downtime up.");
}

static void add_formula(NrView *view, const char *term, const char *formula, const char *meaning)
{
    NrView *item = nr_view_add(view, "formulas");
    nr_view_set(item, "term", term);
    nr_view_set(item, "formula", formula);
    nr_view_set(item, "meaning", meaning);
}

static void add_formulas(NrView *view, const NrFindings *findings)
{
    gboolean steady = nr_has_steady_state(findings->network);
    nr_view_printf(view, "symbols", "Q is the probability that %s.%s",
                   nr_view_text(view, "failure"),
                   findings->importance ? " A component is down with probability q; Q1 and Q0 are "
                                          "Q given that it is down or up."
                                        : "");
    if (steady)
        add_formula(view, "Downtime", "Q x 525,600", "Minutes a year that the connection is down.");
    if (!findings->importance)
        return;
    if (findings->has_frequency) {
        add_formula(view, "Frequency", "sum of Birnbaum / (MTTF + MTTR)",
                    "Outages a year, with the times in years.");
        add_formula(view, "Outage length", "8,760 Q / frequency", "The mean, in hours.");
    }
    add_formula(view, "Saving", steady ? "(Q - Q0) x 525,600" : "Q - Q0",
                steady ? "Minutes a year gained if the component never failed."
                       : "How much Q would fall if the component never failed.");
    for (guint measure = 0; measure < NR_MEASURE_COUNT; measure++) {
        const NrMeasureText *text = &nr_measure_texts[measure];
        add_formula(view, text->title, text->formula, text->meaning);
    }
}

static void add_supply_background(NrView *view, const NetrelSupply *supply)
{
    add_error_of_criticalities(view, netrel_supply_components_error(supply));
    add_assumptions(
        view, supply->network,
        "A load point has supply while any source reaches it, however weak the source or "
        "the route. A failed part takes no healthy part out with it, as a breaker or a "
        "valve would, so real outages are more frequent.");
    nr_view_set(view, "symbols",
                "Q is the probability that a load point is cut off, and f its outages a year. A "
                "component is down with probability q.");
    add_formula(view, "Not served", "L = sum of load x Q",
                "The load that is expected to be cut off.");
    if (nr_has_steady_state(supply->network)) {
        add_formula(view, "SAIDI", "mean of 8,760 Q", "Weighted by customers.");
        add_formula(view, "SAIFI", "mean of f", "Weighted by customers.");
        add_formula(view, "CAIDI", "SAIDI / SAIFI", "The mean length of an outage, in hours.");
        add_formula(view, "ASAI", "1 - SAIDI / 8,760", "The average customer's availability.");
    }
    add_formula(view, "Criticality", "q (dL/dq) / L",
                "The share of L that would go if the component never failed.");
}

static void add_connection_background(NrView *view, const NrFindings *findings,
                                      gboolean shows_fraction)
{
    if (shows_fraction && findings->result->accuracy == NETREL_ACCURACY_EXACT) {
        GString *fraction = g_string_new(NULL);
        nr_append_fraction(fraction, findings->result->unreliability);
        nr_view_flag(view, "short_fraction", fraction->len <= UNFOLDED_FRACTION);
        nr_view_take(view, "fraction", g_string_free(fraction, FALSE));
    }
    if (findings->importance)
        add_error_of_criticalities(view, netrel_importance_error(findings->importance));
    add_assumptions(
        view, findings->network,
        findings->intact_flow
            ? "The connection works while the links can carry the demand, split over any routes. "
              "This is a transport model, without Kirchhoff's voltage law, pressure, losses or the "
              "time to reroute."
            : "The connection works while every target is reached from a source. Capacity, "
              "delay and the time to reroute are not modelled.");
    add_formulas(view, findings);
}

void nr_report_add_background(NrView *view, const NetrelReport *report, gboolean shows_fraction)
{
    add_facts(view, report, shows_fraction);
    add_provenance(view, report);
    if (report->supply)
        add_supply_background(view, report->supply);
    else
        add_connection_background(view, report->findings, shows_fraction);
}
