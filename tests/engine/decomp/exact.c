#include "engine/decomp/decomp.h"
#include "engine/decomp/fixtures.h"
#include "support/oracle.h"

#include <math.h>

START_TEST(agrees_with_brute_force)
{
    g_autoptr(NetrelOptions) options = decomp_options();
    mpq_t expected;
    mpq_init(expected);
    for (int round = 0; round < test_rounds(2000); round++) {
        g_autoptr(RandomProblem) random =
            random_problem_new((guint)round, decomposable_features(round), 5 + (guint)round % 9);
        g_autoptr(NetrelResult) result = evaluate_or_fail(random->problem, options);
        oracle_unreliability(random->problem, expected);
        g_autofree char *text = problem_describe(random->problem);
        ck_assert_msg(mpq_equal(result->unreliability, expected), "%s", text);
        mpq_add(expected, expected, result->reliability);
        ck_assert_int_eq(mpq_cmp_ui(expected, 1, 1), 0);
    }
    mpq_clear(expected);
}
END_TEST

/* A tree of random shape has far wider borders and more even joins than the planner would allow. */
static void shuffle_plan(NrPlan *plan, guint seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autofree guint *roots = g_new(guint, plan->n_links);
    for (guint link = 0; link < plan->n_links; link++)
        roots[link] = link;
    for (guint count = plan->n_links, subtree = plan->n_links; count > 1; subtree++) {
        for (guint side = 0; side < 2; side++) {
            gint32 pick = g_rand_int_range(random, 0, (gint32)count);
            plan->subtrees[subtree].children[side] = roots[pick];
            roots[pick] = roots[--count];
        }
        roots[count++] = subtree;
    }
}

START_TEST(any_plan_gives_the_same_fraction)
{
    g_autoptr(NrRun) run = nr_run_new(NULL);
    mpq_t planned, shuffled;
    mpq_inits(planned, shuffled, NULL);
    for (int round = 0; round < test_rounds(300); round++) {
        guint features = decomposable_features(round);
        g_autoptr(RandomProblem) random = round % 10 == 0
                                              ? grid_new(2, 11, 10, features & RANDOM_ARCS)
                                              : random_problem_new((guint)round, features, 24);
        g_autoptr(NrDecomp) decomp = nr_decomp_new(random->problem, NR_DECOMP_EXACT, FALSE);
        ck_assert(nr_decomp_plan(decomp, INFINITY, run, NULL));
        ck_assert(nr_decomp_exact(decomp, run, planned, NULL));
        if (decomp->plan)
            shuffle_plan(decomp->plan, (guint)round);
        ck_assert(nr_decomp_exact(decomp, run, shuffled, NULL));
        ck_assert_msg(mpq_equal(planned, shuffled), "round %d", round);
    }
    mpq_clears(planned, shuffled, NULL);
}
END_TEST

/* The link subsets of an 8 by 8 grid that join opposite corners: OEIS A373037. */
START_TEST(counts_the_subsets_that_join_a_grid)
{
    g_autoptr(RandomProblem) grid = grid_new(8, 8, 2, RANDOM_PLAIN);
    for (guint component = 0; component < grid->problem->n_components; component++)
        mpq_set_ui(grid->fail[component], 1, 2);
    g_autoptr(NetrelOptions) options = decomp_options();
    g_autoptr(NetrelResult) result = evaluate_or_fail(grid->problem, options);
    mpq_t expected;
    mpq_init(expected);
    mpq_set_str(expected, "442196286688432698682908745730140", 10);
    mpq_div_2exp(expected, expected, grid->problem->n_links);
    ck_assert(mpq_equal(result->reliability, expected));
    mpq_clear(expected);
}
END_TEST

/* An edge does for one target what two independent arcs do, so both kinds of state must agree. */
START_TEST(arcs_both_ways_are_edges)
{
    g_autoptr(RandomProblem) grid = grid_new(4, 6, 5, RANDOM_PLAIN);
    const NrProblem *edges = grid->problem;
    g_autoptr(NrProblem) arcs = nr_problem_copy(edges, 0, edges->n_links);
    for (guint link = 0; link < edges->n_links; link++) {
        guint reverse = edges->n_components + link;
        arcs->fail[reverse] = edges->fail[link];
        arcs->links[link].directed = TRUE;
        nr_problem_add_link(arcs, edges->links[link].to, edges->links[link].from, TRUE, &reverse,
                            1);
    }
    g_autoptr(NetrelOptions) options = decomp_options();
    g_autoptr(NetrelResult) expected = evaluate_or_fail(edges, options);
    g_autoptr(NetrelResult) actual = evaluate_or_fail(arcs, options);
    ck_assert(mpq_equal(actual->unreliability, expected->unreliability));
}
END_TEST

START_TEST(a_long_chain_is_a_product)
{
    g_autoptr(RandomProblem) chain = grid_new(1, 30001, 10, RANDOM_PLAIN);
    g_autoptr(NetrelOptions) options = decomp_options();
    g_autoptr(NetrelResult) result = evaluate_or_fail(chain->problem, options);
    mpq_t expected;
    mpq_init(expected);
    mpz_ui_pow_ui(mpq_numref(expected), 28UL * 27 * 26, 10000);
    mpz_ui_pow_ui(mpq_denref(expected), 30, 30000);
    mpq_canonicalize(expected);
    ck_assert(mpq_equal(result->reliability, expected));

    netrel_options_set_float(options, TRUE);
    g_autoptr(NetrelResult) rounded = evaluate_or_fail(chain->problem, options);
    ck_assert(has_twelve_digits(rounded->reliability, expected));
    mpq_clear(expected);
}
END_TEST

START_TEST(the_order_of_links_does_not_change_the_plan)
{
    g_autoptr(RandomProblem) grid = grid_new(7, 9, 10, RANDOM_PLAIN);
    const NrProblem *problem = grid->problem;
    g_autoptr(NrProblem) shuffled = nr_problem_copy(problem, 0, 0);
    for (guint i = 0; i < problem->n_links; i++) {
        NrLink link = problem->links[i * 37 % problem->n_links];
        shuffled->links[i] =
            (NrLink){link.to * 5 % problem->n_nodes, link.from * 5 % problem->n_nodes, FALSE,
                     link.first_component, link.n_components};
    }
    nr_problem_set_target(shuffled, nr_problem_target(problem) * 5 % problem->n_nodes);

    g_autoptr(NrRun) run = nr_run_new(NULL);
    g_autoptr(NrDecomp) first = nr_decomp_new(problem, NR_DECOMP_EXACT, FALSE);
    g_autoptr(NrDecomp) second = nr_decomp_new(shuffled, NR_DECOMP_EXACT, FALSE);
    ck_assert(nr_decomp_plan(first, INFINITY, run, NULL) &&
              nr_decomp_plan(second, INFINITY, run, NULL));
    ck_assert_uint_eq(first->plan->n_subtrees, second->plan->n_subtrees);
    for (guint subtree = 0; subtree < first->plan->n_subtrees; subtree++)
        ck_assert_mem_eq(first->plan->subtrees[subtree].children,
                         second->plan->subtrees[subtree].children, 2 * sizeof(guint));
}
END_TEST

TEST_TOPIC(exact)
{
    tcase_add_test(tests, agrees_with_brute_force);
    tcase_add_test(tests, any_plan_gives_the_same_fraction);
    tcase_add_test(tests, counts_the_subsets_that_join_a_grid);
    tcase_add_test(tests, arcs_both_ways_are_edges);
    tcase_add_test(tests, a_long_chain_is_a_product);
    tcase_add_test(tests, the_order_of_links_does_not_change_the_plan);
}
