#include "engine/decomp/fixtures.h"

#include "support/oracle.h"

#include <netrel/error.h>

guint decomposable_features(int round)
{
    /* The turns of the votes go to several targets. */
    guint features = (guint)round & RANDOM_ALL;
    return features & RANDOM_VOTES ? features ^ RANDOM_VOTES ^ RANDOM_TARGETS : features;
}

static void add_grid_link(NrProblem *problem, guint from, guint to, guint features)
{
    guint link = problem->n_links;
    guint first_node = problem->n_components - problem->n_nodes;
    guint components[] = {link, first_node + from, first_node + to};
    gboolean directed = (features & RANDOM_ARCS) && link % 7 == 3;
    nr_problem_add_link(problem, from, to, directed, components,
                        features & RANDOM_FAILING_NODES ? 3 : 1);
}

RandomProblem *grid_new(guint rows, guint columns, guint one_in, guint features)
{
    guint n_nodes = rows * columns;
    NrProblem *problem = nr_problem_new(n_nodes, 3 * n_nodes);
    for (guint node = 0; node < n_nodes; node++) {
        if ((node + 1) % columns != 0)
            add_grid_link(problem, node, node + 1, features);
        if (node + columns < n_nodes)
            add_grid_link(problem, node, node + columns, features);
    }
    nr_problem_add_source(problem, 0);
    nr_problem_set_target(problem, n_nodes - 1);
    RandomProblem *grid = random_problem_wrap(problem, 1, RANDOM_PLAIN);
    for (guint component = 0; component < problem->n_components; component++) {
        mpq_set_ui(grid->fail[component], 2 + component % 3, 3UL * one_in);
        mpq_canonicalize(grid->fail[component]);
    }
    return grid;
}

static void complement(mpq_ptr probability)
{
    mpz_sub(mpq_numref(probability), mpq_denref(probability), mpq_numref(probability));
}

void make_extreme(RandomProblem *random, int turn)
{
    static const guint halvings[] = {0, 0, 6, 40, 700};
    for (guint i = 0; i < random->n_values; i++) {
        mpq_div_2exp(random->fail[i], random->fail[i], halvings[turn % 5]);
        if (turn / 5 % 3 == 0)
            complement(random->fail[i]);
    }
}

NetrelOptions *decomp_options(void)
{
    NetrelOptions *options = netrel_options_new();
    netrel_options_set_method(options, NETREL_METHOD_DECOMP);
    return options;
}

NetrelResult *evaluate_or_fail(const NrProblem *problem, const NetrelOptions *options)
{
    g_autoptr(NrRun) run = nr_run_new(options);
    gsize memory = nr_run_memory_left(run);
    g_autoptr(GError) error = NULL;
    NetrelResult *result = nr_evaluate(problem, run, &error);
    ck_assert_msg(result, "%s", error ? error->message : "no error");
    ck_assert_uint_eq(nr_run_memory_left(run), memory);
    return result;
}

char *refusal_of(const NrProblem *problem, const NetrelOptions *options, int code)
{
    g_autoptr(NrRun) run = nr_run_new(options);
    g_autoptr(GError) error = NULL;
    g_autoptr(NetrelResult) result = nr_evaluate(problem, run, &error);
    ck_assert_ptr_null(result);
    ck_assert_msg(g_error_matches(error, NETREL_ERROR, code), "%s", error->message);
    return g_strdup(error->message);
}

gboolean is_within(mpq_srcptr found, mpq_srcptr exact, double relative, double absolute)
{
    mpq_t error, term;
    mpq_inits(error, term, NULL);
    mpq_sub(error, found, exact);
    mpq_abs(error, error);
    mpq_set_d(term, absolute);
    mpq_sub(error, error, term);
    mpq_set_d(term, relative);
    mpq_mul(term, term, exact);
    gboolean within = mpq_cmp(error, term) <= 0;
    mpq_clears(error, term, NULL);
    return within;
}

gboolean has_twelve_digits(mpq_srcptr actual, mpq_srcptr expected)
{
    return is_within(actual, expected, 0x1p-42, 0);
}

NrGradient *gradient_of(const NrProblem *problem, const NetrelOptions *options)
{
    g_autoptr(NrRun) run = nr_run_new(options);
    g_autoptr(GError) error = NULL;
    g_autoptr(NetrelResult) result = NULL;
    NrGradient *gradient = nr_evaluate_gradient(problem, run, &result, &error);
    ck_assert_msg(gradient, "%s", error ? error->message : "no error");
    return gradient;
}

static gboolean same_quotient(mpz_srcptr a, mpz_srcptr over_a, mpz_srcptr b, mpz_srcptr over_b)
{
    mpz_t difference;
    mpz_init(difference);
    mpz_mul(difference, a, over_b);
    mpz_submul(difference, b, over_a);
    gboolean same = mpz_sgn(difference) == 0;
    mpz_clear(difference);
    return same;
}

gboolean same_gradient(const NrGradient *first, const NrGradient *second)
{
    gboolean same = same_quotient(first->unreliability, first->denominator, second->unreliability,
                                  second->denominator);
    for (guint i = 0; i < first->n_components; i++)
        same = same &&
               same_quotient(first->birnbaum[i], first->denominator, second->birnbaum[i],
                             second->denominator) &&
               same_quotient(first->given_up[i], first->denominator, second->given_up[i],
                             second->denominator);
    return same;
}

gboolean gradient_matches(const NrGradient *gradient, mpz_srcptr numerator, mpq_srcptr expected)
{
    mpq_t actual;
    mpq_init(actual);
    mpq_set_num(actual, numerator);
    mpq_set_den(actual, gradient->denominator);
    mpq_canonicalize(actual);
    gboolean right =
        gradient->rounded ? has_twelve_digits(actual, expected) : mpq_equal(actual, expected);
    mpq_clear(actual);
    return right;
}

gboolean gradient_is_true(const NrGradient *gradient, const NrProblem *problem)
{
    mpq_t up, down;
    mpq_inits(up, down, NULL);
    oracle_unreliability(problem, up);
    gboolean right = gradient_matches(gradient, gradient->unreliability, up);
    for (guint component = 0; right && component < problem->n_components; component++) {
        oracle_unreliability_given(problem, component, FALSE, up);
        oracle_unreliability_given(problem, component, TRUE, down);
        mpq_sub(down, down, up);
        right = gradient_matches(gradient, gradient->given_up[component], up) &&
                gradient_matches(gradient, gradient->birnbaum[component], down);
    }
    mpq_clears(up, down, NULL);
    return right;
}
