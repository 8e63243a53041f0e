/* Whatever reshapes a problem must leave each state of its components as it was: a cut or none. */
#include "graph/arc_form.h"
#include "graph/reach_state.h"
#include "graph/reduce.h"
#include "graph/series.h"
#include "graph/simplify.h"
#include "support/oracle.h"
#include "support/random_problem.h"
#include "support/runner.h"

#include <string.h>

enum {
    SIZE = 9
};

static guint64 state_in(const NrSubproblem *subproblem, guint64 down)
{
    guint64 own = 0;
    for (guint i = 0; i < subproblem->problem->n_components; i++)
        own |= (down >> subproblem->components[i] & 1) << i;
    return own;
}

static gboolean is_cut_in_reduction(const NrReduction *reduction, guint64 down)
{
    for (guint i = reduction->first_gate; i < reduction->first_gate + reduction->gates->len; i++) {
        const NrGate *gate = nr_reduction_gate(reduction, i);
        guint64 a = down >> gate->inputs[0] & 1;
        guint64 b = down >> gate->inputs[1] & 1;
        down |= (gate->parallel ? a & b : a | b) << i;
    }
    return oracle_is_cut(reduction->core->problem, state_in(reduction->core, down));
}

static void check_subproblem(const NrProblem *problem, gboolean parallel)
{
    g_autoptr(NrReduction) reduction = nr_reduce(problem, parallel);
    g_auto(NrArcForm) form = nr_arc_form_make(problem);
    for (guint64 down = 0; down < (guint64)1 << problem->n_components; down++) {
        gboolean is_cut = oracle_is_cut(problem, down);
        if (is_cut_in_reduction(reduction, down) != is_cut ||
            oracle_is_cut(form.problem, down) != is_cut)
            ck_abort_msg("a wrong reduction or arc form of %s", problem_describe(problem));
    }
}

static RandomProblem *problem_for(guint seed)
{
    return random_problem_new(seed, seed * 131 & (RANDOM_ALL | RANDOM_TARGETS), SIZE);
}

START_TEST(a_series_and_its_reductions_keep_the_cuts)
{
    for (guint seed = 0; seed < (guint)test_rounds(1024); seed++) {
        g_autoptr(RandomProblem) random = problem_for(seed);
        const NrProblem *problem = random->problem;
        g_autoptr(NrProblem) simple = nr_simplify(problem);
        g_autoptr(NrSeries) series = nr_series_new(problem);
        g_autoptr(GPtrArray) subproblems =
            g_ptr_array_new_with_free_func((GDestroyNotify)nr_subproblem_free);
        for (guint i = 0; i < series->n_subproblems; i++) {
            NrSubproblem *subproblem = nr_series_subproblem(series, i);
            g_ptr_array_add(subproblems, subproblem);
            check_subproblem(subproblem->problem, seed % 3 > 0);
        }
        for (guint64 down = 0; down < (guint64)1 << problem->n_components; down++) {
            gboolean is_cut = series->separated;
            for (guint i = 0; i < series->singles->len; i++)
                is_cut = is_cut || down >> g_array_index(series->singles, guint, i) & 1;
            for (guint i = 0; i < subproblems->len; i++) {
                const NrSubproblem *subproblem = subproblems->pdata[i];
                is_cut = is_cut || oracle_is_cut(subproblem->problem, state_in(subproblem, down));
            }
            if (oracle_is_cut(problem, down) != is_cut || oracle_is_cut(simple, down) != is_cut)
                ck_abort_msg("a wrong series or simplification of %s", problem_describe(problem));
        }
    }
}
END_TEST

START_TEST(a_reach_state_follows_failures_and_repairs)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (guint seed = 0; seed < (guint)test_rounds(1024); seed++) {
        g_autoptr(RandomProblem) random = problem_for(seed);
        const NrProblem *problem = random->problem;
        g_autoptr(NrReachState) reach = nr_reach_state_new(problem);
        guint64 down = 0;
        for (guint change = 0; change < 2 * SIZE; change++) {
            guint component = (guint)g_rand_int_range(rand, 0, (gint32)problem->n_components);
            (down >> component & 1 ? nr_reach_state_repair : nr_reach_state_fail)(reach, component);
            down ^= (guint64)1 << component;
            guint8 expected[SIZE];
            oracle_reach(problem, down, expected);
            nr_reach_state_spread(reach, reach->failures, reach->reached);
            if (memcmp(expected, reach->reached, problem->n_nodes) != 0)
                ck_abort_msg("wrong nodes are reached in %s", problem_describe(problem));
        }
    }
}
END_TEST

TEST_TOPIC(reductions)
{
    tcase_add_test(tests, a_series_and_its_reductions_keep_the_cuts);
    tcase_add_test(tests, a_reach_state_follows_failures_and_repairs);
}
