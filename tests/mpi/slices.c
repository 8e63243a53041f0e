#include "mpi/slices/split.h"
#include "support/oracle.h"
#include "support/random_problem.h"
#include "support/runner.h"
#include "support/shapes.h"

#include <netrel/error.h>

enum {
    SEEDS_IN_A_ROUND = 64
};

static GPtrArray *split(const NrProblem *problem, NrSplitGoal goal, const NetrelOptions *options)
{
    g_autoptr(NrRun) run = nr_run_new(options);
    GPtrArray *slices = nr_split(problem, goal, run, NULL);
    ck_assert_ptr_nonnull(slices);
    return slices;
}

static NrSplitGoal exactly(guint count)
{
    return (NrSplitGoal){count, 1, 1, FALSE};
}

static void check_sum(const NrProblem *problem, const GPtrArray *slices,
                      const NetrelOptions *options)
{
    g_autofree char *description = problem_describe(problem);
    g_autoptr(NrRun) run = nr_run_new(options);
    g_autoptr(NetrelResult) sum = nr_result_for(problem, run, NETREL_METHOD_AUTO);
    for (guint i = 0; i < slices->len; i++) {
        g_autoptr(NrProblem) sliced = nr_slice_problem(slices->pdata[i], problem);
        g_autoptr(NetrelResult) result = nr_evaluate(sliced, run, NULL);
        ck_assert_msg(result, "no result for slice %u of %s", i, description);
        nr_slice_add(slices->pdata[i], result, sum);
    }
    g_autoptr(NetrelResult) expected = nr_result_for(problem, run, NETREL_METHOD_AUTO);
    oracle_unreliability(problem, expected->unreliability);
    nr_result_complete(expected);
    ck_assert_msg(nr_result_compare(expected, sum, nr_run_options(run)->use_float, NULL),
                  "wrong sum of %u slices of %s", slices->len, description);
}

START_TEST(slices_add_up_to_the_oracle)
{
    guint n_split = 0;
    for (guint i = 0; i < SEEDS_IN_A_ROUND; i++) {
        guint seed = (guint)_i * SEEDS_IN_A_ROUND + i;
        g_autoptr(RandomProblem) random = random_problem_new(seed, (seed * 37) & RANDOM_ALL, 12);
        g_autoptr(NetrelOptions) options = netrel_options_new();
        netrel_options_set_float(options, seed % 5 == 0);
        netrel_options_set_method(options, seed % 3 ? NETREL_METHOD_AUTO : NETREL_METHOD_SDP);
        guint count = 2 + seed % 11;
        g_autoptr(GPtrArray) slices = split(random->problem, exactly(count), options);
        ck_assert_uint_le(slices->len, count);
        n_split += slices->len > 1;
        check_sum(random->problem, slices, options);
    }
    ck_assert_uint_gt(n_split, SEEDS_IN_A_ROUND / 4);
}
END_TEST

START_TEST(slices_without_a_target_serve_every_target)
{
    g_autoptr(RandomProblem) random =
        random_problem_new((guint)_i, ((guint)_i * 37) & RANDOM_ALL & ~(guint)RANDOM_SOURCES, 10);
    NrProblem *problem = random->problem;
    nr_problem_set_target(problem, NETREL_NONE);
    g_autoptr(GPtrArray) slices = split(problem, exactly(5), NULL);
    for (guint target = 0; target < problem->n_nodes; target++) {
        nr_problem_set_target(problem, target);
        if (target != problem->sources[0])
            check_sum(problem, slices, NULL);
    }
}
END_TEST

START_TEST(slices_do_not_depend_on_threads)
{
    g_autoptr(RandomProblem) grid = random_problem_wrap(shape_grid(7, 7), 1, RANDOM_PLAIN);
    g_autoptr(NetrelOptions) options = netrel_options_new();
    netrel_options_set_threads(options, 1);
    g_autoptr(GPtrArray) first = split(grid->problem, exactly(16), options);
    netrel_options_set_threads(options, 3);
    g_autoptr(GPtrArray) second = split(grid->problem, exactly(16), options);
    ck_assert_uint_eq(first->len, 16);
    ck_assert_uint_eq(second->len, 16);
    for (guint i = 0; i < first->len; i++)
        ck_assert(mpq_equal(((const NrSlice *)first->pdata[i])->weight,
                            ((const NrSlice *)second->pdata[i])->weight));
}
END_TEST

START_TEST(a_reduced_link_is_conditioned_on_whole)
{
    static const guint ring[] = {0, 1, 1, 3, 0, 2, 2, 3};
    g_autoptr(RandomProblem) random = random_problem_wrap(shape_of_edges(4, ring, 4), 1, 0);
    g_autoptr(GPtrArray) slices = split(random->problem, exactly(100), NULL);
    ck_assert_uint_eq(slices->len, 2);
    const NrSlice *slice = slices->pdata[0];
    ck_assert_uint_eq(slice->down->len + slice->up->len, 4);
    check_sum(random->problem, slices, NULL);
}
END_TEST

START_TEST(the_default_slices_only_where_it_pays)
{
    g_autoptr(RandomProblem) small = random_problem_wrap(shape_grid(4, 4), 1, RANDOM_PLAIN);
    g_autoptr(RandomProblem) large = random_problem_wrap(shape_grid(12, 12), 1, RANDOM_PLAIN);
    g_autoptr(GPtrArray) trivial = split(small->problem, (NrSplitGoal){0, 8, 1, TRUE}, NULL);
    g_autoptr(GPtrArray) alone = split(large->problem, (NrSplitGoal){0, 1, 1, FALSE}, NULL);
    g_autoptr(GPtrArray) spread = split(large->problem, (NrSplitGoal){0, 8, 1, FALSE}, NULL);
    ck_assert_uint_eq(trivial->len, 1);
    ck_assert_uint_eq(alone->len, 1);
    ck_assert_uint_gt(spread->len, 1);
}
END_TEST

START_TEST(splitting_can_be_cancelled)
{
    g_autoptr(RandomProblem) grid = random_problem_wrap(shape_grid(5, 5), 1, RANDOM_PLAIN);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(NetrelOptions) options = netrel_options_new();
    netrel_options_set_cancellable(options, cancellable);
    g_cancellable_cancel(cancellable);
    g_autoptr(NrRun) run = nr_run_new(options);
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(nr_split(grid->problem, exactly(8), run, &error));
    ck_assert(g_error_matches(error, NETREL_ERROR, NETREL_ERROR_CANCELLED));
}
END_TEST

TEST_TOPIC(slices)
{
    tcase_add_loop_test(tests, slices_add_up_to_the_oracle, 0, test_rounds(8));
    tcase_add_loop_test(tests, slices_without_a_target_serve_every_target, 0, test_rounds(64));
    tcase_add_test(tests, slices_do_not_depend_on_threads);
    tcase_add_test(tests, a_reduced_link_is_conditioned_on_whole);
    tcase_add_test(tests, the_default_slices_only_where_it_pays);
    tcase_add_test(tests, splitting_can_be_cancelled);
}
