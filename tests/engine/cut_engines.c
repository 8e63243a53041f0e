#include "engine/cut_engines.h"
#include "engine/mcv/float.h"
#include "support/oracle.h"
#include "support/random_problem.h"
#include "support/runner.h"
#include "support/shapes.h"

#include <math.h>
#include <netrel/error.h>

typedef gboolean (*Evaluator)(const NrProblem *problem, NrRun *run, double effort,
                              mpq_ptr unreliability, GError **error);
typedef NrGradient *(*Differentiator)(const NrProblem *problem, NrRun *run, double effort,
                                      GError **error);

static gboolean mcv_evaluate(const NrProblem *problem, NrRun *run, double effort,
                             mpq_ptr unreliability, GError **error)
{
    mpq_t sum;
    mpq_init(sum);
    gboolean solved = nr_mcv_evaluate(problem, run, effort, unreliability, sum, error);
    mpq_add(sum, sum, unreliability);
    ck_assert(!solved || mpq_cmp_ui(sum, 1, 1) == 0);
    mpq_clear(sum);
    return solved;
}

static const struct {
    const char *name;
    Evaluator evaluate;
    Differentiator differentiate;
    guint features;
} engines[] = {
    {"sdp", nr_sdp_evaluate, nr_sdp_gradient, RANDOM_ALL},
    {"mcv", mcv_evaluate, nr_mcv_gradient,
     RANDOM_ALL & ~(RANDOM_FAILING_NODES | RANDOM_GROUPS | RANDOM_VOTES)},
    {"ie", nr_ie_evaluate, NULL, RANDOM_ALL},
};

static mpq_t expected;
static mpq_t actual;

static void set_up(void)
{
    mpq_inits(expected, actual, NULL);
}

static void tear_down(void)
{
    mpq_clears(expected, actual, NULL);
}

static NrRun *run_with(guint threads, gboolean use_float)
{
    g_autoptr(NetrelOptions) options = netrel_options_new();
    netrel_options_set_threads(options, threads);
    netrel_options_set_float(options, use_float);
    return nr_run_new(options);
}

static void assert_same(const char *what, const NrProblem *problem)
{
    if (!mpq_equal(expected, actual))
        ck_abort_msg("%s is %.17g, not %.17g, for %.1500s", what, mpq_get_d(actual),
                     mpq_get_d(expected), problem_describe(problem));
}

START_TEST(agrees_with_brute_force)
{
    g_autoptr(NrRun) run = nr_run_new(NULL);
    gsize memory = nr_run_memory_left(run);
    for (guint seed = 0; seed < (guint)test_rounds(2048); seed++) {
        g_autoptr(RandomProblem) random =
            random_problem_new(seed, seed & engines[_i].features, 4 + seed % 13);
        oracle_unreliability(random->problem, expected);
        ck_assert(engines[_i].evaluate(random->problem, run, INFINITY, actual, NULL));
        assert_same(engines[_i].name, random->problem);
    }
    ck_assert_uint_eq(nr_run_memory_left(run), memory);
}
END_TEST

static void set_actual(const NrGradient *gradient, mpz_srcptr numerator, mpz_srcptr more)
{
    mpq_set_z(actual, numerator);
    if (more)
        mpz_add(mpq_numref(actual), numerator, more);
    mpq_set_den(actual, gradient->denominator);
    mpq_canonicalize(actual);
}

START_TEST(gradient_agrees_with_brute_force)
{
    g_autoptr(NrRun) run = nr_run_new(NULL);
    for (guint seed = 0; seed < (guint)test_rounds(1024); seed++) {
        g_autoptr(RandomProblem) random =
            random_problem_new(seed, seed & engines[_i].features, 4 + seed % 9);
        const NrProblem *problem = random->problem;
        g_autoptr(NrGradient) gradient = engines[_i].differentiate(problem, run, INFINITY, NULL);
        oracle_unreliability(problem, expected);
        set_actual(gradient, gradient->unreliability, NULL);
        assert_same("Q", problem);
        mpq_set_ui(expected, 1, 1);
        set_actual(gradient, gradient->unreliability, gradient->reliability);
        assert_same("Q + R", problem);
        for (guint i = 0; i < 2 * problem->n_components; i++) {
            oracle_unreliability_given(problem, i / 2, i % 2 == 1, expected);
            set_actual(gradient, gradient->given_up[i / 2],
                       i % 2 ? gradient->birnbaum[i / 2] : NULL);
            assert_same(i % 2 ? "Q1" : "Q0", problem);
        }
    }
}
END_TEST

static void assert_gradients_agree(const NrProblem *problem, NrRun *run)
{
    g_autoptr(NrGradient) by_sdp = nr_sdp_gradient(problem, run, INFINITY, NULL);
    g_autoptr(NrGradient) by_mcv = nr_mcv_gradient(problem, run, INFINITY, NULL);
    for (guint i = 0; i < problem->n_components; i++) {
        set_actual(by_sdp, by_sdp->birnbaum[i], NULL);
        mpq_swap(actual, expected);
        set_actual(by_mcv, by_mcv->birnbaum[i], NULL);
        assert_same("Q1 - Q0", problem);
    }
}

/* Every third q needs more than a word, in the numerator too. */
static void lengthen_probabilities(RandomProblem *random)
{
    mpq_set_str(actual, "123456789012345678901234567/1000000000000000000000000000", 10);
    for (guint i = 0; i < random->n_values; i += 3)
        mpq_mul(random->fail[i], random->fail[i], actual);
}

START_TEST(mcv_and_sdp_agree_beyond_brute_force)
{
    g_autoptr(NrRun) run = run_with(3, FALSE);
    for (guint seed = 0; seed < (guint)test_rounds(64); seed++) {
        g_autoptr(RandomProblem) random =
            seed == 0   ? random_problem_wrap(shape_wheel(70), seed, RANDOM_PLAIN)
            : seed == 1 ? random_problem_wrap(shape_grid(4, 5), seed, RANDOM_CERTAINTIES)
                        : random_problem_new(seed, seed * 37 & engines[1].features, 32);
        if (seed % 4 == 2)
            lengthen_probabilities(random);
        ck_assert(nr_sdp_evaluate(random->problem, run, INFINITY, expected, NULL));
        ck_assert(mcv_evaluate(random->problem, run, INFINITY, actual, NULL));
        assert_same("Q", random->problem);
        if (seed > 0)
            assert_gradients_agree(random->problem, run);
    }
}
END_TEST

static void assert_13_digits(mpq_srcptr rounded, mpq_srcptr exact)
{
    mpq_t error;
    mpq_init(error);
    mpq_sub(error, rounded, exact);
    if (mpq_sgn(error) != 0)
        mpq_div(error, error, exact);
    ck_assert_double_lt(fabs(mpq_get_d(error)), 5e-14);
    mpq_clear(error);
}

static void assert_rounds_well(const NrProblem *problem, gboolean must_round)
{
    g_autoptr(NrRun) exact = run_with(1, FALSE);
    g_autoptr(NrRun) rounding = run_with(1, TRUE);
    ck_assert(mcv_evaluate(problem, exact, INFINITY, expected, NULL));
    ck_assert(mcv_evaluate(problem, rounding, INFINITY, actual, NULL));
    ck_assert(!must_round || isinf(nr_mcv_float_work(problem->n_nodes)) ||
              !mpq_equal(actual, expected));
    assert_13_digits(actual, expected);
    mpz_sub(mpq_numref(actual), mpq_denref(actual), mpq_numref(actual));
    mpz_sub(mpq_numref(expected), mpq_denref(expected), mpq_numref(expected));
    assert_13_digits(actual, expected);
}

/* Each q, or with a negative number each 1 - q, is shrunk by that many bits. */
static const int shifts[] = {0, 10, 700, -3, -40, -900};

START_TEST(float_keeps_the_digits_of_q_and_r)
{
    for (guint seed = 0; seed < (guint)test_rounds(2); seed++) {
        guint features = seed % 2 && shifts[_i] >= 0 ? RANDOM_CERTAINTIES : RANDOM_PLAIN;
        g_autoptr(RandomProblem) random = random_problem_wrap(shape_complete(10), seed, features);
        for (guint i = 0; i < random->n_values; i++) {
            mpq_ptr fail = random->fail[i];
            mpq_div_2exp(fail, fail, (guint)ABS(shifts[_i]));
            if (shifts[_i] < 0)
                mpz_sub(mpq_numref(fail), mpq_denref(fail), mpq_numref(fail));
        }
        assert_rounds_well(random->problem, features == RANDOM_PLAIN && shifts[_i] > -800);
    }
}
END_TEST

START_TEST(float_takes_arcs_sources_and_missing_links)
{
    for (guint seed = 0; seed < (guint)test_rounds(24); seed++) {
        g_autoptr(RandomProblem) random =
            random_problem_wrap(shape_complete(11), seed, RANDOM_PLAIN);
        NrProblem *problem = random->problem;
        problem->sources[0] = seed % 11;
        nr_problem_set_target(problem, (seed + 3) % 11);
        problem->links[seed * 7 % problem->n_links].directed = TRUE;
        problem->links[seed * 5 % problem->n_links].n_components = seed % 4 != 0;
        problem->n_links -= seed % 5;
        if (seed % 3 == 0)
            nr_problem_add_source(problem, (seed + 5) % 11);
        assert_rounds_well(problem, FALSE);
    }
}
END_TEST

START_TEST(threads_change_no_digit)
{
    g_autoptr(RandomProblem) random = random_problem_wrap(shape_complete(_i ? 15 : 11), 1, 0);
    g_autoptr(NrRun) one = run_with(1, _i);
    g_autoptr(NrRun) three = run_with(3, _i);
    ck_assert(mcv_evaluate(random->problem, one, INFINITY, expected, NULL));
    ck_assert(mcv_evaluate(random->problem, three, INFINITY, actual, NULL));
    assert_same("Q", random->problem);
}
END_TEST

START_TEST(solves_long_series_parallel_networks)
{
    g_autoptr(RandomProblem) chain = random_problem_wrap(shape_grid(1, 20001), 0, RANDOM_PLAIN);
    for (guint i = 0; i < chain->n_values; i++)
        mpq_set_ui(chain->fail[i], 1, 2);
    g_autoptr(NrRun) run = nr_run_new(NULL);
    ck_assert(engines[_i].evaluate(chain->problem, run, INFINITY, actual, NULL));
    mpq_set_ui(expected, 1, 1);
    mpq_div_2exp(expected, expected, 20000);
    mpz_sub_ui(mpq_numref(expected), mpq_denref(expected), 1);
    assert_same("Q", chain->problem);
}
END_TEST

/* With q = 1/2, fewer than 51 of 101 are up as often as not. It has 2e29 minimal cuts. */
START_TEST(sdp_solves_a_large_vote)
{
    guint ends[2 * 101] = {0};
    for (guint i = 1; i < G_N_ELEMENTS(ends); i += 2)
        ends[i] = 1;
    g_autoptr(RandomProblem) vote = random_problem_wrap(shape_of_edges(2, ends, 101), 0, 0);
    vote->problem->need[1] = 51;
    mpq_set_ui(expected, 1, 2);
    for (guint i = 0; i < vote->n_values; i++)
        mpq_set(vote->fail[i], expected);
    g_autoptr(NrRun) run = nr_run_new(NULL);
    ck_assert(nr_sdp_evaluate(vote->problem, run, INFINITY, actual, NULL));
    assert_same("Q", vote->problem);
}
END_TEST

/* With one arc, which changes nothing, sdp goes on passing the cuts where it would list them. */
START_TEST(both_ways_of_sdp_agree_on_a_mesh_with_a_vote)
{
    g_autoptr(RandomProblem) mesh = random_problem_wrap(shape_grid(5, 5), 0, RANDOM_PLAIN);
    mesh->problem->need[12] = 3;
    g_autoptr(NrRun) run = nr_run_new(NULL);
    ck_assert(nr_sdp_evaluate(mesh->problem, run, INFINITY, expected, NULL));
    mesh->problem->links[0].directed = TRUE;
    ck_assert(nr_sdp_evaluate(mesh->problem, run, INFINITY, actual, NULL));
    assert_same("Q", mesh->problem);
}
END_TEST

static void assert_fails(guint engine, const NrProblem *problem, const NetrelOptions *options,
                         double effort, NetrelError code)
{
    g_autoptr(NrRun) run = nr_run_new(options);
    gsize memory = nr_run_memory_left(run);
    g_autoptr(GError) error = NULL;
    ck_assert(!engines[engine].evaluate(problem, run, effort, actual, &error));
    ck_assert_int_eq(error->code, code);
    ck_assert_uint_eq(nr_run_memory_left(run), memory);
}

START_TEST(stops_at_each_limit)
{
    g_autoptr(RandomProblem) small = random_problem_wrap(shape_grid(4, 4), 0, RANDOM_PLAIN);
    g_autoptr(RandomProblem) huge = random_problem_wrap(shape_complete(40), 0, RANDOM_PLAIN);
    g_autoptr(NetrelOptions) options = netrel_options_new();
    assert_fails((guint)_i, huge->problem, options, 1e8, NETREL_ERROR_TOO_LARGE);
    assert_fails((guint)_i, small->problem, options, 1e5, NETREL_ERROR_TOO_LARGE);
    netrel_options_set_max_memory(options, 2000);
    assert_fails((guint)_i, small->problem, options, INFINITY, NETREL_ERROR_MEMORY);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    netrel_options_set_cancellable(options, cancellable);
    assert_fails((guint)_i, small->problem, options, INFINITY, NETREL_ERROR_CANCELLED);
}
END_TEST

START_TEST(mcv_refuses_what_it_cannot_model)
{
    g_autoptr(RandomProblem) random = random_problem_wrap(shape_grid(3, 3), 0, RANDOM_PLAIN);
    random->problem->need[4] = 2;
    assert_fails(1, random->problem, NULL, INFINITY, NETREL_ERROR_UNSUPPORTED);
    random->problem->need[4] = 1;
    random->problem->uses[1] = 0;
    assert_fails(1, random->problem, NULL, INFINITY, NETREL_ERROR_UNSUPPORTED);
}
END_TEST

START_TEST(mcv_estimate_is_enough_and_heeds_its_ceiling)
{
    g_autoptr(RandomProblem) dense = random_problem_wrap(shape_complete(11), 0, RANDOM_PLAIN);
    g_autoptr(RandomProblem) sparse = random_problem_wrap(shape_grid(9, 9), 0, RANDOM_PLAIN);
    g_autoptr(NrRun) run = run_with(1, _i);
    double effort = nr_mcv_estimate(dense->problem, run, INFINITY);
    ck_assert(mcv_evaluate(dense->problem, run, 1.1 * effort, actual, NULL));
    ck_assert(isinf(nr_mcv_estimate(dense->problem, run, effort / 2)));
    ck_assert(isinf(nr_mcv_estimate(sparse->problem, run, 1e9)));
}
END_TEST

TEST_TOPIC(cut_engines)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, agrees_with_brute_force, 0, G_N_ELEMENTS(engines));
    tcase_add_loop_test(tests, gradient_agrees_with_brute_force, 0, 2);
    tcase_add_test(tests, mcv_and_sdp_agree_beyond_brute_force);
    tcase_add_loop_test(tests, float_keeps_the_digits_of_q_and_r, 0, G_N_ELEMENTS(shifts));
    tcase_add_test(tests, float_takes_arcs_sources_and_missing_links);
    tcase_add_loop_test(tests, threads_change_no_digit, 0, 2);
    tcase_add_loop_test(tests, solves_long_series_parallel_networks, 0, G_N_ELEMENTS(engines));
    tcase_add_test(tests, sdp_solves_a_large_vote);
    tcase_add_test(tests, both_ways_of_sdp_agree_on_a_mesh_with_a_vote);
    tcase_add_loop_test(tests, stops_at_each_limit, 0, G_N_ELEMENTS(engines));
    tcase_add_test(tests, mcv_refuses_what_it_cannot_model);
    tcase_add_loop_test(tests, mcv_estimate_is_enough_and_heeds_its_ceiling, 0, 2);
}
