/* What a reader needs to judge the report and to repeat it. */
#include "analysis/outage.h"
#include "write/number.h"
#include "write/report/measures.h"
#include "write/report/report.h"
#include "write/result.h"

#include <netrel/version.h>
#include <string.h>

static void add_fact(NrView *view, const char *list, const char *term, const char *text)
{
    if (!text)
        return;
    NrView *fact = nr_view_add(view, list);
    nr_view_set(fact, "term", term);
    nr_view_set(fact, "text", text);
}

static void add_eval_lines(NrView *view, const NetrelReport *report, gboolean shows_fraction)
{
    g_autoptr(GArray) facts = nr_facts_new();
    NrFractions fractions = report->long_fractions ? NR_FRACTIONS_ALWAYS : NR_FRACTIONS_IF_SHORT;
    nr_facts_add_eval(facts, report->findings->network, report->findings->result,
                      shows_fraction ? NR_FRACTIONS_ELSEWHERE : fractions);
    for (guint i = 0; i < facts->len; i++)
        add_fact(view, "facts", g_array_index(facts, NrFact, i).label,
                 g_array_index(facts, NrFact, i).text->str);
}

static void add_provenance(NrView *view, const NetrelReport *report)
{
    const NetrelNetwork *network = report->findings->network;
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

static void add_assumptions(NrView *view, const NetrelNetwork *network)
{
    assume(view, "Each link, node and group is either up or down, independently of all the others. "
                 "Parts fail together only where a node or a group ties them.");
    assume(view, "The connection works while the target is reached from a source. Capacity, delay "
                 "and the time to reroute are not modelled.");
    assume(view, "A node without failure data never fails.");
    assume(view, nr_has_steady_state(network)
                     ? "The figures are long-run averages, with each failed part repaired on its "
                       "own. A year is 8,760 hours."
                     : "A part without a repair time fails at a constant rate, and stays down for "
                       "the rest of the mission.");
    assume(view, "The results are only as good as the failure data. They are rounded for display.");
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
    if (steady)
        add_formula(view, "Downtime", "Q x 525,600", "Minutes a year that the target is cut off.");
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

void nr_report_add_background(NrView *view, const NetrelReport *report, gboolean shows_fraction)
{
    const NrFindings *findings = report->findings;
    add_eval_lines(view, report, shows_fraction);
    if (shows_fraction && findings->result->accuracy == NETREL_ACCURACY_EXACT) {
        GString *fraction = g_string_new(NULL);
        nr_append_fraction(fraction, findings->result->unreliability);
        nr_view_flag(view, "short_fraction", fraction->len <= 200);
        nr_view_take(view, "fraction", g_string_free(fraction, FALSE));
    }
    add_provenance(view, report);
    add_assumptions(view, findings->network);
    add_formulas(view, findings);
}
