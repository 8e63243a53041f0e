/* What a manager must not misread: what-ifs, goals, negligible downtime and rounding. */
#include "support/reports.h"
#include "write/goal.h"

#define ONE_LINK(data) "source s\ntarget t\nedge s t " data "\n"

static const NetrelReportFormat FOR_PEOPLE[] = {NETREL_REPORT_TEXT, NETREL_REPORT_MARKDOWN,
                                                NETREL_REPORT_HTML};

static char *render_with_goal(const char *text, const char *goal, const NetrelOptions *options,
                              NetrelReportFormat format)
{
    g_autoptr(NetrelNetwork) network = network_from_text(text);
    g_autoptr(NetrelReport) report = netrel_report_new(network, 20, options, NULL);
    return render_report(report, goal, format);
}

static const struct {
    const char *network, *goal, *sentence, *json;
} GOALS[] = {
    {ONE_LINK("0.001"), "99.99%", "The goal of 99.99% is missed by 7.89 hours a year: the",
     "\"goal\": {\"availability\": 0.9999, \"met\": false, \"margin\": -0.0009, "
     "\"margin_minutes_per_year\": -473.04}"},
    {ONE_LINK("0.0001"), "0.999", "The goal of 99.9% is met with 7.88 hours a year to spare: the",
     "\"met\": true, \"margin\": 0.0009,"},
    {ONE_LINK("0.001"), "99.9%", "The goal of 99.9% is just met", "\"met\": true, \"margin\": 0,"},
    {ONE_LINK("0.000100000000000099"), "99.99%", "is missed by 3.13e-9 seconds", "\"met\": false"},
    {ONE_LINK("1e-12"), "100%", "is missed by 3.16e-5 seconds a year", "\"met\": false"},
};

START_TEST(a_goal_gets_its_verdict_in_every_format)
{
    for (gsize i = 0; i < G_N_ELEMENTS(FOR_PEOPLE); i++) {
        g_autofree char *text =
            render_with_goal(GOALS[_i].network, GOALS[_i].goal, NULL, FOR_PEOPLE[i]);
        assert_holds(text, GOALS[_i].sentence);
        assert_lacks(text, "downtime is negligible");
    }
    g_autofree char *json =
        render_with_goal(GOALS[_i].network, GOALS[_i].goal, NULL, NETREL_REPORT_JSON);
    assert_holds(json, GOALS[_i].json);
    g_autofree char *csv =
        render_with_goal(GOALS[_i].network, GOALS[_i].goal, NULL, NETREL_REPORT_CSV);
    assert_holds(csv, ",goal,goal_outcome\n");
    assert_holds(csv, strstr(json, "\"met\": true") ? ",met\n" : ",missed\n");
}
END_TEST

START_TEST(only_what_is_proven_decides_a_goal)
{
    g_autoptr(NetrelOptions) rounded = netrel_options_new();
    netrel_options_set_float(rounded, TRUE);
    g_autofree char *close =
        render_with_goal(BRIDGE("0.1"), "0.97848", rounded, NETREL_REPORT_TEXT);
    assert_holds(close, "too close to call");

    static const struct {
        const char *goal;
        NrGoalOutcome outcome;
        const char *margin;
    } cases[] = {{"7/10", NR_GOAL_MET, "1/10"},
                 {"4/5", NR_GOAL_MET, "0"},
                 {"17/20", NR_GOAL_UNDECIDED, "0"},
                 {"9/10", NR_GOAL_UNDECIDED, "0"},
                 {"19/20", NR_GOAL_MISSED, "-1/20"}};
    mpq_t lower, upper, number;
    mpq_inits(lower, upper, number, NULL);
    mpq_set_ui(lower, 1, 10);
    mpq_set_ui(upper, 1, 5);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        mpq_set_str(number, cases[i].goal, 10);
        g_autoptr(NrGoal) goal = nr_goal_new(number, NETREL_ACCURACY_BOUNDED, lower, upper);
        ck_assert_int_eq(goal->outcome, cases[i].outcome);
        mpq_set_str(number, cases[i].margin, 10);
        ck_assert(mpq_equal(goal->margin, number));
    }
    mpq_clears(lower, upper, number, NULL);
}
END_TEST

START_TEST(advice_says_whether_one_fix_meets_the_goal)
{
    static const char chain[] = "source s\ntarget t\nedge s a 0.01\nedge a t 0.001\n";
    g_autofree char *enough = render_with_goal(chain, "99.9%", NULL, NETREL_REPORT_MARKDOWN);
    assert_holds(enough, "That alone would meet");
    g_autofree char *short_of = render_with_goal(chain, "99.91%", NULL, NETREL_REPORT_MARKDOWN);
    assert_holds(short_of, "That alone would not meet");
}
END_TEST

START_TEST(a_what_if_is_in_the_title_and_the_first_sentence)
{
    NetrelBuilder *builder = netrel_builder_new();
    netrel_builder_add_what_if(builder, "duct", NETREL_WHAT_IF_DOWN);
    netrel_builder_add_what_if(builder, "s-b", NETREL_WHAT_IF_UP);
    g_autoptr(NetrelNetwork) network =
        network_built_by(builder, BRIDGE("0.1") "group duct s-a a-b fail=0.1\n");
    g_autofree char *text = render_network(network, NULL, FOR_PEOPLE[_i]);
    assert_holds(text, "With group:duct down and s-b unable to fail, the connection");
    if (FOR_PEOPLE[_i] != NETREL_REPORT_TEXT)
        assert_holds(text, "Reliability from s to t, with group:duct down");
}
END_TEST

START_TEST(negligible_downtime_gets_no_advice)
{
    g_autofree char *text = render_text(BRIDGE("1e-7"), NULL, FOR_PEOPLE[_i]);
    assert_holds(text, "more than 99.99999999%");
    assert_holds(text, "The modelled downtime is negligible");
    assert_holds(text, "it assumes that nodes never fail, no");
    assert_lacks(text, "if it never failed, downtime");
    g_autofree char *noticeable = render_text(ONE_LINK("4e-8"), NULL, FOR_PEOPLE[_i]);
    assert_holds(noticeable, "if it never failed, downtime");
}
END_TEST

START_TEST(nothing_is_rounded_across_a_nine)
{
    g_autoptr(NetrelOptions) options = netrel_options_new();
    netrel_options_set_float(options, _i);
    for (gsize i = 0; i < G_N_ELEMENTS(FOR_PEOPLE); i++) {
        g_autofree char *text =
            render_text(ONE_LINK("0.000100000000000099"), options, FOR_PEOPLE[i]);
        assert_holds(text, "99.9899% of the time (3.9 nines)");
        assert_holds(text, "Q = 0.000100000000001");
        assert_holds(text, "R = 0.999899999999");
        assert_lacks(text, "99.99%");
    }
    g_autofree char *on_the_nine = render_text(ONE_LINK("0.001"), options, NETREL_REPORT_TEXT);
    assert_holds(on_the_nine, "99.9% of the time (3.0 nines)");
    assert_holds(on_the_nine, "down 526 minutes a year (8.76 hours)");
}
END_TEST

START_TEST(a_link_comes_with_its_ends_rate_and_repair_time)
{
    g_autofree char *text =
        render_text(ONE_LINK("name=P1 rate=0.25/y mttr=90min"), NULL, FOR_PEOPLE[_i]);
    assert_holds(text, "P1 (s – t)");
    assert_holds(text, "0.250");
    assert_holds(text, "1.50");
}
END_TEST

START_TEST(a_negligible_saving_gets_no_bar)
{
    g_autofree char *page =
        render_text("source s\ntarget t\nedge s a 0.01\nedge a t 1e-6\n", NULL, NETREL_REPORT_HTML);
    const char *first = strstr(page, "class=\"track\"");
    ck_assert_ptr_nonnull(first);
    assert_lacks(first + 1, "class=\"track\"");
    assert_holds(page, "Days a year saved");
}
END_TEST

TEST_TOPIC(verdict)
{
    tcase_add_loop_test(tests, a_goal_gets_its_verdict_in_every_format, 0, G_N_ELEMENTS(GOALS));
    tcase_add_test(tests, a_negligible_saving_gets_no_bar);
    tcase_add_test(tests, only_what_is_proven_decides_a_goal);
    tcase_add_test(tests, advice_says_whether_one_fix_meets_the_goal);
    tcase_add_loop_test(tests, a_what_if_is_in_the_title_and_the_first_sentence, 0,
                        G_N_ELEMENTS(FOR_PEOPLE));
    tcase_add_loop_test(tests, negligible_downtime_gets_no_advice, 0, G_N_ELEMENTS(FOR_PEOPLE));
    tcase_add_loop_test(tests, nothing_is_rounded_across_a_nine, 0, 2);
    tcase_add_loop_test(tests, a_link_comes_with_its_ends_rate_and_repair_time, 0,
                        G_N_ELEMENTS(FOR_PEOPLE));
}
