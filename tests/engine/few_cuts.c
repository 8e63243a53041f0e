/* Small networks through their cuts. */
#include "engine/few_cuts.h"

#include "engine/harness.h"
#include "engine/ie/bonferroni.h"

START_TEST(the_answer_is_counted_and_confirmed)
{
    g_autoptr(NrRun) run = nr_run_new(NULL);
    for (guint seed = 0; seed < (guint)test_rounds(400); seed++) {
        g_autoptr(RandomProblem) random =
            random_problem_new(seed, features_for(NETREL_METHOD_SDP, seed * 131), 4 + seed % 9);
        g_autoptr(GArray) cuts = oracle_minimal_cuts(random->problem);
        g_autoptr(NetrelResult) result = NULL;
        ck_assert(nr_evaluate_by_few_cuts(random->problem, run, &result, NULL));
        if (cuts->len == 0)
            continue;
        ck_assert(result && result->method == NETREL_METHOD_SDP && result->cut_count == cuts->len &&
                  result->verified_by != NETREL_METHOD_AUTO);
        oracle_unreliability(random->problem, expected);
        mpq_set(actual, result->unreliability);
        assert_same("Q", random->problem);
    }
}
END_TEST

START_TEST(a_large_network_is_passed_on)
{
    g_autoptr(RandomProblem) grid = random_problem_wrap(shape_grid(7, 7), 0, RANDOM_PLAIN);
    g_autoptr(NrRun) run = nr_run_new(NULL);
    NetrelResult *result = NULL;
    ck_assert(nr_evaluate_by_few_cuts(grid->problem, run, &result, NULL));
    ck_assert_ptr_null(result);
}
END_TEST

START_TEST(the_first_two_terms_agree_with_brute_force)
{
    g_autoptr(NrRun) run = nr_run_new(NULL);
    mpq_t sums[2];
    mpq_inits(sums[0], sums[1], NULL);
    for (guint seed = 0; seed < (guint)test_rounds(400); seed++) {
        g_autoptr(RandomProblem) random =
            random_problem_new(seed, features_for(NETREL_METHOD_IE, seed * 131), 4 + seed % 8);
        g_autoptr(GArray) cuts = oracle_minimal_cuts(random->problem);
        ck_assert(nr_bonferroni_bounds(random->problem, run, sums));
        mpq_set_ui(expected, 0, 1);
        for (guint term = 0; term < 2; term++) {
            for (guint i = 0; i < cuts->len; i++)
                for (guint j = term ? 0 : i; j < i + !term; j++) {
                    oracle_cut_probability(
                        random->problem,
                        g_array_index(cuts, guint64, i) | g_array_index(cuts, guint64, j), actual);
                    (term ? mpq_sub : mpq_add)(expected, expected, actual);
                }
            mpq_set(actual, sums[term]);
            assert_same("a partial sum", random->problem);
        }
    }
    mpq_clears(sums[0], sums[1], NULL);
}
END_TEST

TEST_TOPIC(few_cuts)
{
    tcase_add_checked_fixture(tests, numbers_set_up, numbers_tear_down);
    tcase_add_test(tests, the_answer_is_counted_and_confirmed);
    tcase_add_test(tests, a_large_network_is_passed_on);
    tcase_add_test(tests, the_first_two_terms_agree_with_brute_force);
}
