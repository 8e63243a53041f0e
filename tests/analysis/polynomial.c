/* The failing sets by size, and the coefficients of Q. */
#include "analysis/polynomial.h"

#include "support/oracle.h"
#include "support/random_flow.h"
#include "support/runner.h"

enum {
    MOST_COMPONENTS = 12
};

/* A failing set of K adds q^K (1 - q)^(m - K) to Q. */
static void assert_right(const NrProblem *problem)
{
    guint m = problem->n_components;
    long sets[MOST_COMPONENTS + 1] = {0};
    long coefficients[MOST_COMPONENTS + 1] = {0};
    for (guint64 down = 0; down < (guint64)1 << m; down++)
        sets[__builtin_popcountll(down)] += oracle_is_cut(problem, down);
    for (guint k = 0; k <= m; k++)
        for (long i = 0, term = sets[k]; k + i <= m; term = -term * (m - k - i) / (i + 1), i++)
            coefficients[k + i] += term;
    g_autoptr(NetrelPolynomial) polynomial = nr_polynomial_new(problem, NULL, NULL);
    gboolean right = polynomial && netrel_polynomial_component_count(polynomial) == m;
    for (guint k = 0; right && k <= m; k++)
        right = mpz_cmp_si(netrel_polynomial_failing_sets(polynomial, k), sets[k]) == 0 &&
                mpz_cmp_si(netrel_polynomial_coefficient(polynomial, k), coefficients[k]) == 0;
    ck_assert_msg(right, "a wrong polynomial for %s", right ? "" : problem_describe(problem));
}

START_TEST(agrees_with_brute_force)
{
    for (guint seed = 0; seed < (guint)test_rounds(400); seed++) {
        g_autoptr(RandomProblem) random =
            random_problem_new(seed, seed * 131 & (RANDOM_ALL | RANDOM_TARGETS), 4 + seed % 8);
        assert_right(random->problem);
    }
}
END_TEST

START_TEST(agrees_with_a_demand)
{
    for (guint seed = 0; seed < (guint)test_rounds(150); seed++) {
        g_autoptr(RandomFlow) flow = random_flow_new(seed, 4 + seed % 3, 2);
        assert_right(flow->problem);
    }
}
END_TEST

TEST_TOPIC(polynomial)
{
    tcase_add_test(tests, agrees_with_brute_force);
    tcase_add_test(tests, agrees_with_a_demand);
}
