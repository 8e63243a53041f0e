/* A few nodes with a `need` in decomp. It is called directly, since `auto` would give networks of
 * this size to sdp. */
#include "base/rational.h"
#include "engine/decomp/decomp.h"
#include "engine/decomp/fixtures.h"
#include "graph/subproblem.h"
#include "support/oracle.h"

/* NULL when the problem of this round has no votes, or too many. */
static RandomProblem *voting_problem(int round, guint size)
{
    guint features = (guint)round * 37 % (2 * RANDOM_TARGETS) | RANDOM_VOTES;
    g_autoptr(RandomProblem) random = random_problem_new((guint)round, features, size);
    return nr_decomp_may_try(random->problem) ? g_steal_pointer(&random) : NULL;
}

static NrDecomp *planned(const NrProblem *problem, NrDecompMode mode, gboolean for_gradient,
                         NrRun *run)
{
    NrDecomp *decomp = nr_decomp_new(problem, mode, for_gradient);
    ck_assert(nr_decomp_plan(decomp, 0, run, NULL));
    return decomp;
}

START_TEST(fractions_and_floats_agree_with_brute_force)
{
    g_autoptr(NrRun) run = nr_run_new(NULL);
    mpq_t expected, actual, complement;
    mpq_inits(expected, actual, complement, NULL);
    int n_counted = 0;
    for (int round = 0; round < test_rounds(2000); round++) {
        g_autoptr(RandomProblem) random = voting_problem(round, 5 + (guint)round % 8);
        if (!random)
            continue;
        make_extreme(random, round / 3);
        g_autofree char *text = problem_describe(random->problem);
        oracle_unreliability(random->problem, expected);
        g_autoptr(NrDecomp) exact = planned(random->problem, NR_DECOMP_EXACT, FALSE, run);
        ck_assert(nr_decomp_exact(exact, run, actual, NULL));
        ck_assert_msg(mpq_equal(actual, expected), "%s", text);
        g_autoptr(NrDecomp) rounded = planned(random->problem, NR_DECOMP_FLOAT, FALSE, run);
        ck_assert(nr_decomp_float(rounded, run, actual, complement, NULL));
        ck_assert_msg(has_twelve_digits(actual, expected), "%s", text);
        n_counted += exact->core->votes.count > 0;
    }
    ck_assert_int_gt(n_counted, test_rounds(2000) / 10);
    mpq_clears(expected, actual, complement, NULL);
}
END_TEST

START_TEST(gradients_with_votes_agree_with_brute_force)
{
    g_autoptr(NrRun) run = nr_run_new(NULL);
    for (int round = 0; round < test_rounds(500); round++) {
        g_autoptr(RandomProblem) random = voting_problem(round, 8);
        if (!random)
            continue;
        make_extreme(random, round / 3);
        g_autoptr(NrDecomp) decomp =
            planned(random->problem, _i ? NR_DECOMP_FLOAT : NR_DECOMP_EXACT, TRUE, run);
        g_autoptr(NrGradient) gradient = nr_decomp_gradient(decomp, run, NULL);
        ck_assert_msg(gradient && gradient_is_true(gradient, random->problem), "round %d", round);
    }
}
END_TEST

/* Too wide for sdp's first try, so that `auto` turns to decomp. A target that needs both its links
 * is reached when they work and both neighbours are reached without it. */
START_TEST(a_target_that_needs_both_links_of_a_wide_grid)
{
    enum {
        SIDE = 7
    };
    g_autoptr(RandomProblem) grid = grid_new(SIDE, SIDE, 100, RANDOM_PLAIN);
    NrProblem *problem = grid->problem;
    guint corner = problem->targets[0];
    g_autoptr(NrProblem) neighbours = nr_problem_without_links(problem);
    neighbours->n_targets = 0;
    mpq_t expected, works;
    mpq_inits(expected, works, NULL);
    mpq_set_ui(expected, 1, 1);
    for (const NrLink *link = problem->links; link < problem->links + problem->n_links; link++) {
        const guint *components = nr_link_components(problem, link);
        if (link->from != corner && link->to != corner) {
            nr_problem_add_link(neighbours, link->from, link->to, FALSE, components, 1);
            continue;
        }
        nr_problem_add_target(neighbours, link->from == corner ? link->to : link->from);
        nr_complement(works, problem->fail[components[0]]);
        mpq_mul(expected, expected, works);
    }
    g_autoptr(NetrelResult) both_reached = evaluate_or_fail(neighbours, NULL);
    mpq_mul(expected, expected, both_reached->reliability);
    problem->need[corner] = 2;
    g_autoptr(NetrelResult) result = evaluate_or_fail(problem, NULL);
    ck_assert_int_eq(result->method, NETREL_METHOD_DECOMP);
    ck_assert(mpq_equal(result->reliability, expected));
    mpq_clears(expected, works, NULL);
}
END_TEST

TEST_TOPIC(decomp_votes)
{
    tcase_add_test(tests, fractions_and_floats_agree_with_brute_force);
    tcase_add_loop_test(tests, gradients_with_votes_agree_with_brute_force, 0, 2);
    tcase_add_test(tests, a_target_that_needs_both_links_of_a_wide_grid);
}
