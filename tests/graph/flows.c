/* Both kinds of maximum flow, against the least of all splits of the nodes. */
#include "base/rational.h"
#include "graph/flow.h"
#include "graph/max_flow.h"
#include "support/oracle.h"
#include "support/random_problem.h"
#include "support/runner.h"

enum {
    SHAPES = RANDOM_ARCS | RANDOM_SOURCES | RANDOM_LOOPS | RANDOM_PARALLELS,
    SIZE = 14
};

static gboolean is_a_flow(const NrMaxFlow *flow, NrUnits amount)
{
    const NrProblem *problem = flow->problem;
    NrUnits surplus[SIZE] = {0};
    for (guint i = 0; i < problem->n_links; i++) {
        if (ABS(flow->load[i]) > flow->capacity[i] ||
            (flow->load[i] < 0 && problem->links[i].directed))
            return FALSE;
        surplus[problem->links[i].to] += flow->load[i];
        surplus[problem->links[i].from] -= flow->load[i];
    }
    for (guint i = 0; i < problem->n_sources; i++)
        surplus[problem->sources[i]] = 0;
    for (guint node = 0; node < problem->n_nodes; node++)
        if (surplus[node] != (node == problem->targets[0] ? amount : 0))
            return FALSE;
    return TRUE;
}

START_TEST(whole_units_fill_the_narrowest_cut)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (guint seed = 0; seed < (guint)test_rounds(2000); seed++) {
        g_autoptr(RandomProblem) random = random_problem_new(seed, seed * 131 & SHAPES, SIZE);
        g_autoptr(NrMaxFlow) flow = nr_max_flow_new(random->problem);
        for (guint i = 0; i < random->problem->n_links; i++) {
            flow->capacity[i] =
                g_rand_int_range(rand, 0, 9) ? g_rand_int_range(rand, 0, 20) : NR_UNLIMITED;
            flow->is_avoided[i] = (guint8)g_rand_boolean(rand);
        }
        NrUnits limit = seed % 3 ? NR_MOST_UNITS : 10;
        NrUnits narrowest = oracle_narrowest_cut(random->problem, flow->capacity);
        NrUnits amount = nr_max_flow_find(flow, limit);
        if (amount != MIN(limit, narrowest) || !is_a_flow(flow, amount))
            ck_abort_msg("a wrong flow in %s", problem_describe(random->problem));
    }
}
END_TEST

/* With powers of two as capacities, products are sums of the exponents. */
START_TEST(amounts_that_multiply_fill_it_too)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    mpq_t *powers = nr_rationals_new(SIZE + 1);
    mpq_ptr total = powers[SIZE];
    for (guint seed = 0; seed < (guint)test_rounds(1000); seed++) {
        g_autoptr(RandomProblem) random = random_problem_new(seed, seed * 131 & SHAPES, SIZE);
        NrProblem *problem = random->problem;
        NrUnits exponents[SIZE];
        for (guint i = 0; i < problem->n_links; i++)
            problem->links[i].directed = TRUE;
        g_autoptr(NrReachState) reach = nr_reach_state_new(problem);
        NrFlow *flow = nr_flow_new(reach);
        for (guint i = 0; i < problem->n_links; i++) {
            exponents[i] = g_rand_int_range(rand, 0, 12);
            mpq_set_ui(powers[i], 1UL << exponents[i], 1);
            flow->capacity[i] = powers[i];
        }
        for (guint node = 0; node < problem->n_nodes; node++)
            flow->side[node] = node == problem->targets[0] ? NR_SIDE_SINK : NR_SIDE_FREE;
        for (guint i = 0; i < problem->n_sources; i++)
            flow->side[problem->sources[i]] = NR_SIDE_SOURCE;
        mpq_set_ui(total, 1, 1);
        for (nr_flow_start(flow); nr_flow_augment(flow) == NR_FLOW_GREW;)
            mpq_mul(total, total, flow->amount);
        nr_flow_free(flow);
        mpq_div_2exp(total, total, (mp_bitcnt_t)oracle_narrowest_cut(problem, exponents));
        if (!nr_is_one(total))
            ck_abort_msg("a wrong flow in %s", problem_describe(problem));
    }
    nr_rationals_free(powers, SIZE + 1);
}
END_TEST

TEST_TOPIC(flows)
{
    tcase_add_test(tests, whole_units_fill_the_narrowest_cut);
    tcase_add_test(tests, amounts_that_multiply_fill_it_too);
}
