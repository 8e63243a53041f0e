/* The analysis against the brute-force oracle, on seeded random networks of every feature. */
#include "analysis/findings.h"
#include "analysis/random_network.h"
#include "analysis/scaling.h"
#include "support/oracle.h"
#include "support/reports.h"

#include <netrel/error.h>

enum {
    TOP = 6
};

/* FALSE for a quotient by zero. */
static gboolean oracle_measure(const NrProblem *problem, guint component, NetrelMeasure measure,
                               mpq_ptr value)
{
    mpq_t overall, up, down, one;
    mpq_inits(overall, up, down, one, NULL);
    oracle_unreliability(problem, overall);
    oracle_unreliability_given(problem, component, FALSE, up);
    oracle_unreliability_given(problem, component, TRUE, down);
    mpq_set_ui(one, 1, 1);
    mpq_sub(value, down, up);
    mpq_srcptr tops[] = {value, value, down, down, overall};
    mpq_srcptr factors[] = {one, problem->fail[component], problem->fail[component], one, one};
    mpq_srcptr bottoms[] = {one, overall, overall, overall, up};
    mpq_mul(value, tops[measure], factors[measure]);
    gboolean defined = mpq_sgn(bottoms[measure]) != 0;
    if (defined)
        mpq_div(value, value, bottoms[measure]);
    mpq_clears(overall, up, down, one, NULL);
    return defined;
}

/* Whether GOT is WANT to 12 digits, or if not ROUNDED the very same fraction. */
static gboolean agrees(mpq_srcptr got, mpq_srcptr want, gboolean rounded)
{
    if (!rounded || mpq_sgn(want) == 0)
        return mpq_equal(got, want);
    mpq_t ratio;
    mpq_init(ratio);
    mpq_div(ratio, got, want);
    double error = mpq_get_d(ratio) - 1;
    mpq_clear(ratio);
    return ABS(error) < 1e-12;
}

static void check_measures(guint seed, gboolean rounded)
{
    g_autoptr(NetrelNetwork) network = random_network(seed);
    g_autoptr(NrProblem) problem = nr_problem_from_network(network, NETREL_REQUIRE_ALL, NULL);
    g_autoptr(NetrelOptions) options = netrel_options_new();
    netrel_options_set_float(options, rounded);
    g_autoptr(NetrelImportance) importance = netrel_importance_new(network, options, NULL);
    ck_assert_msg(importance != NULL, "seed %u", seed);
    ck_assert(rounded || netrel_importance_accuracy(importance) == NETREL_ACCURACY_EXACT);
    mpq_t got, want, previous;
    mpq_inits(got, want, previous, NULL);
    guint64 seen = 0;
    for (guint rank = 0; rank < problem->n_components; rank++) {
        guint component = netrel_importance_ranked(importance, rank);
        seen |= 1ULL << component;
        for (guint measure = 0; measure < NR_MEASURE_COUNT; measure++) {
            gboolean defined = oracle_measure(problem, component, measure, want);
            ck_assert_msg(netrel_importance_get(importance, component, measure, got) == defined &&
                              (!defined || agrees(got, want, rounded)),
                          "seed %u, component %u, measure %u", seed, component, measure);
        }
        if (netrel_importance_get(importance, component, NETREL_MEASURE_CRITICALITY, got)) {
            ck_assert_msg(rank == 0 || mpq_cmp(got, previous) <= 0, "seed %u", seed);
            mpq_set(previous, got);
        }
    }
    ck_assert_uint_eq(seen, (1ULL << problem->n_components) - 1);
    mpq_clears(got, want, previous, NULL);
}

START_TEST(measures_are_exact)
{
    for (int seed = 0; seed < test_rounds(120); seed++)
        check_measures((guint)seed, FALSE);
}
END_TEST

START_TEST(small_measures_keep_their_digits_in_floating_point)
{
    for (int seed = 0; seed < test_rounds(80); seed++)
        check_measures((guint)seed, TRUE);
}
END_TEST

/* Adds the flow out of the working state DOWN into failed ones, per hour. */
static void add_outflow(const NetrelNetwork *network, const NrProblem *problem, guint64 down,
                        mpq_ptr sum)
{
    mpq_t term, factor;
    mpq_inits(term, factor, NULL);
    for (guint next = 0; next < problem->n_components; next++) {
        if (!oracle_is_cut(problem, down | 1ULL << next))
            continue;
        /* Its chance of being up, times its failure rate, is its frequency. */
        mpq_set(term, netrel_network_component_frequency(network, next));
        for (guint other = 0; other < problem->n_components; other++) {
            mpq_set_ui(factor, 1, 1);
            mpq_sub(factor, factor, problem->fail[other]);
            if (other != next)
                mpq_mul(term, term, down >> other & 1 ? problem->fail[other] : factor);
        }
        mpq_add(sum, sum, term);
    }
    mpq_clears(term, factor, NULL);
}

START_TEST(frequency_is_the_flow_of_the_markov_chain)
{
    mpq_t got, want;
    mpq_inits(got, want, NULL);
    for (int round = 0; round < test_rounds(60); round++) {
        g_autoptr(NetrelNetwork) network = random_network(2 * (guint)round + 1);
        g_autoptr(NrProblem) problem = nr_problem_from_network(network, NETREL_REQUIRE_ALL, NULL);
        mpq_set_ui(want, 0, 1);
        for (guint64 down = 0; down < 1ULL << problem->n_components; down++)
            if (!oracle_is_cut(problem, down))
                add_outflow(network, problem, down, want);
        mpq_set_ui(got, 8760, 1);
        mpq_mul(want, want, got);
        g_autoptr(NrFindings) findings = nr_findings_new(network, 0, NULL, NULL);
        ck_assert(findings->has_frequency);
        mpq_set(got, findings->outages_per_year);
        mpq_canonicalize(got);
        ck_assert_msg(mpq_equal(got, want), "round %d", round);
        ck_assert_int_eq(findings->has_mean_outage, mpq_sgn(want) != 0);
    }
    mpq_clears(got, want, NULL);
}
END_TEST

static void check_weak_points(const NrProblem *problem, const NrWeakPoints *weak, int seed)
{
    g_autoptr(GArray) cuts = oracle_minimal_cuts(problem);
    g_autofree guint8 *single = nr_weak_points_mark_single(weak, problem->n_components);
    guint n_possible = 0;
    guint n_single = 0;
    guint n_above_last = 0;
    mpq_t probability;
    mpq_init(probability);
    for (guint i = 0; i < cuts->len; i++) {
        guint64 cut = g_array_index(cuts, guint64, i);
        oracle_cut_probability(problem, cut, probability);
        if (mpq_sgn(probability) == 0)
            continue;
        n_possible++;
        ck_assert_msg(weak->cuts->len > 0, "seed %d", seed);
        const NrRankedCut *last = weak->cuts->pdata[weak->cuts->len - 1];
        n_above_last += mpq_cmp(probability, last->probability) > 0;
        if (__builtin_popcountll(cut) == 1) {
            n_single++;
            ck_assert_msg(single[__builtin_ctzll(cut)], "seed %d", seed);
        }
    }
    mpq_clear(probability);
    ck_assert_uint_eq(weak->single_points->len, n_single);
    ck_assert_uint_eq(weak->cuts->len, MIN(n_possible, TOP));
    ck_assert_uint_lt(n_above_last, TOP);
}

START_TEST(weak_points_are_the_possible_cuts)
{
    for (int seed = 0; seed < test_rounds(150); seed++) {
        g_autoptr(NetrelNetwork) network = random_network((guint)seed);
        g_autoptr(NrProblem) problem = nr_problem_from_network(network, NETREL_REQUIRE_ALL, NULL);
        g_autoptr(NrFindings) findings = nr_findings_new(network, TOP, NULL, NULL);
        check_weak_points(problem, findings->weak, seed);
    }
}
END_TEST

START_TEST(scaled_probabilities_are_capped_at_one)
{
    g_autoptr(NetrelNetwork) network =
        network_from_text("source s\ntarget t\nedge s t 0.25\nedge s t 0.01\n");
    static const char *const expected[] = {"1/40000", "1/10000", "1/1600", "1/400",
                                           "1/100",   "1/20",    "1/10"};
    g_autoptr(NetrelResult) result = netrel_evaluate(network, NULL, NULL);
    g_autoptr(NrRun) run = nr_run_new(NULL);
    g_autoptr(NrScaling) scaling = nr_scaling_new(network, result, run, NULL);
    mpq_t want;
    mpq_init(want);
    for (guint i = 0; i < G_N_ELEMENTS(expected); i++) {
        mpq_set_str(want, expected[i], 10);
        const NetrelResult *point = scaling->points[i].result;
        ck_assert(mpq_cmp(nr_result_least(point), want) <= 0);
        ck_assert(mpq_cmp(want, nr_result_most(point)) <= 0);
        ck_assert_double_le(nr_result_relative_error(point), 1e-3);
    }
    mpq_clear(want);
}
END_TEST

START_TEST(equal_components_keep_the_order_of_the_file)
{
    g_autoptr(NetrelNetwork) network = network_from_text(BRIDGE("0.1"));
    g_autoptr(NetrelImportance) importance = netrel_importance_new(network, NULL, NULL);
    static const guint expected[] = {0, 1, 3, 4, 2};
    for (guint rank = 0; rank < G_N_ELEMENTS(expected); rank++)
        ck_assert_uint_eq(netrel_importance_ranked(importance, rank), expected[rank]);
}
END_TEST

START_TEST(bounds_come_with_criticalities_within_their_error)
{
    g_autoptr(NetrelOptions) options = options_with_bounds(100);
    mpq_t got, want;
    mpq_inits(got, want, NULL);
    for (int seed = 0; seed < test_rounds(60); seed++) {
        g_autoptr(NetrelNetwork) network = random_network((guint)seed);
        g_autoptr(NrProblem) problem = nr_problem_from_network(network, NETREL_REQUIRE_ALL, NULL);
        g_autoptr(NetrelImportance) importance = netrel_importance_new(network, options, NULL);
        mpq_srcptr error = netrel_importance_error(importance);
        ck_assert_int_le(mpq_cmp_ui(error, 1, 100), 0);
        for (guint component = 0; component < problem->n_components; component++) {
            gboolean defined = oracle_measure(problem, component, NETREL_MEASURE_CRITICALITY, want);
            ck_assert_int_eq(
                netrel_importance_get(importance, component, NETREL_MEASURE_CRITICALITY, got),
                defined);
            mpq_sub(got, got, want);
            mpq_abs(got, got);
            ck_assert_msg(!defined || mpq_cmp(got, error) <= 0, "seed %d", seed);
        }
    }
    mpq_clears(got, want, NULL);
}
END_TEST

TEST_TOPIC(importance)
{
    tcase_add_test(tests, measures_are_exact);
    tcase_add_test(tests, small_measures_keep_their_digits_in_floating_point);
    tcase_add_test(tests, frequency_is_the_flow_of_the_markov_chain);
    tcase_add_test(tests, weak_points_are_the_possible_cuts);
    tcase_add_test(tests, scaled_probabilities_are_capped_at_one);
    tcase_add_test(tests, equal_components_keep_the_order_of_the_file);
    tcase_add_test(tests, bounds_come_with_criticalities_within_their_error);
}
