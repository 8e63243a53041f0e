/* The backward pass, and Q for all targets through it. */
#include "engine/decomp/fixtures.h"
#include "engine/targets/each_target.h"
#include "support/oracle.h"

START_TEST(gradients_agree_with_brute_force)
{
    g_autoptr(NetrelOptions) options = decomp_options();
    netrel_options_set_float(options, _i);
    for (int round = 0; round < test_rounds(500); round++) {
        g_autoptr(RandomProblem) random =
            random_problem_new((guint)round, decomposable_features(round), 8);
        make_extreme(random, round / 3);
        g_autoptr(NrGradient) gradient = gradient_of(random->problem, options);
        ck_assert_msg(gradient_is_true(gradient, random->problem), "round %d", round);
    }
}
END_TEST

/* Large enough for joins in many tasks; under the memory limit, tables must be computed again. */
START_TEST(a_large_gradient_agrees_with_conditioning)
{
    static const struct {
        guint size, features;
        gboolean use_float;
        guint64 memory;
    } cases[] = {{9, RANDOM_PLAIN, FALSE, 0},
                 {9, RANDOM_PLAIN, FALSE, 20 << 20},
                 {8, RANDOM_PLAIN, TRUE, 0},
                 {6, RANDOM_ARCS | RANDOM_FAILING_NODES, FALSE, 0}};
    g_autoptr(RandomProblem) grid = grid_new(
        cases[_i].size, cases[_i].size, cases[_i].use_float ? 1000000000 : 10, cases[_i].features);
    g_autoptr(NetrelOptions) options = decomp_options();
    netrel_options_set_threads(options, 2);
    netrel_options_set_float(options, cases[_i].use_float);
    netrel_options_set_max_memory(options, cases[_i].memory);
    g_autoptr(NrGradient) gradient = gradient_of(grid->problem, options);
    mpq_t certain;
    mpq_init(certain);
    for (guint component = 0; component < grid->problem->n_components; component += 47) {
        g_autoptr(NrProblem) given = nr_problem_copy(grid->problem, 0, 0);
        given->fail[component] = certain;
        mpq_set_ui(certain, 0, 1);
        g_autoptr(NetrelResult) up = evaluate_or_fail(given, NULL);
        mpq_set_ui(certain, 1, 1);
        g_autoptr(NetrelResult) down = evaluate_or_fail(given, NULL);
        mpq_sub(down->unreliability, down->unreliability, up->unreliability);
        ck_assert(gradient_matches(gradient, gradient->given_up[component], up->unreliability));
        ck_assert(gradient_matches(gradient, gradient->birnbaum[component], down->unreliability));
    }
    mpq_clear(certain);
}
END_TEST

START_TEST(all_targets_agree_with_brute_force)
{
    g_autoptr(NetrelOptions) options = netrel_options_new();
    netrel_options_set_float(options, _i);
    g_autoptr(NrRun) run = nr_run_new(options);
    g_autoptr(NetrelResult) expected = nr_result_new(NETREL_ACCURACY_EXACT, NETREL_METHOD_AUTO);
    for (int round = 0; round < test_rounds(520); round++) {
        g_autoptr(RandomProblem) random =
            random_problem_new((guint)round, (guint)round & RANDOM_ALL, 9);
        make_extreme(random, round / 3);
        NrProblem *problem = random->problem;
        g_autoptr(GPtrArray) results = nr_evaluate_all_targets(problem, run, NULL);
        ck_assert_ptr_nonnull(results);
        guint missing = 0;
        for (guint target = 0; target < problem->n_nodes; target++) {
            nr_problem_set_target(problem, target);
            const NetrelResult *result = results->pdata[target];
            missing += !result;
            if (!result)
                continue;
            oracle_unreliability(problem, expected->unreliability);
            nr_result_complete(expected);
            ck_assert_msg(nr_result_compare(expected, result, _i, NULL), "round %d", round);
        }
        ck_assert_uint_eq(missing, problem->n_sources);
    }
}
END_TEST

TEST_TOPIC(gradient)
{
    tcase_add_loop_test(tests, gradients_agree_with_brute_force, FALSE, TRUE + 1);
    tcase_add_loop_test(tests, a_large_gradient_agrees_with_conditioning, 0, 4);
    tcase_add_loop_test(tests, all_targets_agree_with_brute_force, FALSE, TRUE + 1);
}
