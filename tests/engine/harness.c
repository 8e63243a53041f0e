#include "engine/harness.h"

mpq_t expected;
mpq_t actual;

void numbers_set_up(void)
{
    mpq_inits(expected, actual, NULL);
}

void numbers_tear_down(void)
{
    mpq_clears(expected, actual, NULL);
}

NrRun *run_with(guint threads, gboolean use_float)
{
    g_autoptr(NetrelOptions) options = netrel_options_new();
    netrel_options_set_threads(options, threads);
    netrel_options_set_float(options, use_float);
    return nr_run_new(options);
}

void assert_same(const char *what, const NrProblem *problem)
{
    if (!mpq_equal(expected, actual))
        ck_abort_msg("%s is %.17g, not %.17g, for %.1500s", what, mpq_get_d(actual),
                     mpq_get_d(expected), problem_describe(problem));
}

void set_actual(const NrGradient *gradient, mpz_srcptr numerator, mpz_srcptr more)
{
    mpq_set_z(actual, numerator);
    if (more)
        mpz_add(mpq_numref(actual), numerator, more);
    mpq_set_den(actual, gradient->denominator);
    mpq_canonicalize(actual);
}

void assert_close(mpq_srcptr rounded, mpq_srcptr exact, double relative_error)
{
    mpq_t error;
    mpq_init(error);
    mpq_sub(error, rounded, exact);
    ck_assert(mpq_sgn(exact) != 0 || mpq_sgn(error) == 0);
    if (mpq_sgn(error) != 0)
        mpq_div(error, error, exact);
    ck_assert_double_le(fabs(mpq_get_d(error)), relative_error);
    mpq_clear(error);
}

guint features_for(NetrelMethod method, guint seed)
{
    guint features = (seed & RANDOM_ALL) | (seed % 3 == 0 ? RANDOM_TARGETS : 0);
    if (method == NETREL_METHOD_MCV)
        features &= ~(guint)(RANDOM_FAILING_NODES | RANDOM_GROUPS | RANDOM_VOTES);
    return features;
}

RandomProblem *with_equal_failures(NrProblem *problem, const char *fail)
{
    RandomProblem *random = random_problem_wrap(problem, 0, RANDOM_PLAIN);
    for (guint i = 0; i < random->n_values; i++)
        ck_assert_int_eq(mpq_set_str(random->fail[i], fail, 10), 0);
    return random;
}

gboolean engine_evaluate(NetrelMethod method, const NrProblem *problem, NrRun *run, double effort,
                         mpq_ptr unreliability, GError **error)
{
    NrAttempt attempt = {problem, run, .effort = effort};
    return nr_engine(method)->evaluate(&attempt, unreliability, error);
}

NrGradient *engine_gradient(NetrelMethod method, const NrProblem *problem, NrRun *run)
{
    NrAttempt attempt = {problem, run, INFINITY, .for_gradient = TRUE,
                         .tolerance = NR_CRITICALITY_TOLERANCE};
    NrGradient *gradient = nr_engine(method)->gradient(&attempt, NULL);
    ck_assert_ptr_nonnull(gradient);
    return gradient;
}

NetrelResult *result_of(const NrProblem *problem, const NetrelOptions *options)
{
    g_autoptr(NrRun) run = nr_run_new(options);
    gsize memory = nr_run_memory_left(run);
    g_autoptr(GError) error = NULL;
    NetrelResult *result = nr_evaluate(problem, run, &error);
    if (!result)
        ck_abort_msg("%s for %.1500s", error->message, problem_describe(problem));
    ck_assert_uint_eq(nr_run_memory_left(run), memory);
    return result;
}

char *error_of(const NrProblem *problem, const NetrelOptions *options, int code)
{
    g_autoptr(NrRun) run = nr_run_new(options);
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(nr_evaluate(problem, run, &error));
    ck_assert_int_eq(error->code, code);
    return g_strdup(error->message);
}
