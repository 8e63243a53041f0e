/* A report with a demand. */
#include "support/random_flow.h"
#include "support/reports.h"

#include <netrel/capacity.h>
#include <string.h>

#define PAIR                                                                                       \
    "source s\ntarget t\nedge s t 0.1 capacity=100 name=big\nedge s t 0.2 capacity=40 "            \
    "name=small\n"

static const struct {
    const char *network, *demand;
    NetrelReportFormat format;
    const char *parts[4];
} cases[] = {
    {PAIR,
     "120",
     NETREL_REPORT_TEXT,
     {"A demand of 120 from s to t is met 72% of the time", "the greatest flow is 140.",
      "flow left", " 100  small\n"}},
    {PAIR, "120", NETREL_REPORT_MARKDOWN, {"| Flow left |", "| big | 40 |", "transport model"}},
    {PAIR,
     "120",
     NETREL_REPORT_JSON,
     {"\"demand\": 120,", "\"greatest_flow\": 140,", "\"probability\": 0.1, \"flow_left\": 40}"}},
    {PAIR,
     "110",
     NETREL_REPORT_HTML,
     {"<svg id=\"demands\"", ">40</td><td>0.020", ">100</td><td>0.10",
      ">110, as given</td><td>0.28"}},
    {PAIR,
     "500",
     NETREL_REPORT_HTML,
     {"Even when nothing has failed, less than 500 gets through.", ">500, as given</td><td>1"}},
    {"source s\ntarget t\nedge s t 0 capacity=inf\n",
     "3",
     NETREL_REPORT_HTML,
     {"the greatest flow is unlimited.", ">3, as given</td><td>0<"}},
};

START_TEST(says_the_demand_and_what_is_left)
{
    g_autoptr(RandomFlow) flow = flow_from_text(cases[_i].network, cases[_i].demand);
    g_autofree char *text = render_network(flow->network, NULL, cases[_i].format);
    for (guint i = 0; i < G_N_ELEMENTS(cases[_i].parts) && cases[_i].parts[i]; i++)
        assert_holds(text, cases[_i].parts[i]);
    assert_lacks(text, "nan%");
    assert_lacks(text, "inf%");
}
END_TEST

START_TEST(a_warning_names_the_bottleneck)
{
    g_autoptr(RandomFlow) met = flow_from_text(PAIR, "140");
    ck_assert_ptr_null(netrel_demand_warning(met->network));
    g_autoptr(RandomFlow) unmet = flow_from_text(PAIR, "140.5");
    g_autofree char *warning = netrel_demand_warning(unmet->network);
    assert_holds(warning, "at most 140 gets through, and the bottleneck is 'big', 'small'");
}
END_TEST

TEST_TOPIC(demand)
{
    tcase_add_loop_test(tests, says_the_demand_and_what_is_left, 0, G_N_ELEMENTS(cases));
    tcase_add_test(tests, a_warning_names_the_bottleneck);
}
