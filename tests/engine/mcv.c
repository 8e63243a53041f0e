#include "engine/harness.h"
#include "engine/mcv/float.h"

/* What float.c claims for Q and R. */
static const double ERROR_BOUND = 4e-14;

static void assert_gradients_agree(const NrProblem *problem, NrRun *run)
{
    g_autoptr(NrGradient) by_sdp = engine_gradient(NETREL_METHOD_SDP, problem, run);
    g_autoptr(NrGradient) by_mcv = engine_gradient(NETREL_METHOD_MCV, problem, run);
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
                        : random_problem_new(seed, features_for(NETREL_METHOD_MCV, seed * 37), 32);
        if (seed % 4 == 2)
            lengthen_probabilities(random);
        ck_assert(
            engine_evaluate(NETREL_METHOD_SDP, random->problem, run, INFINITY, expected, NULL));
        ck_assert(engine_evaluate(NETREL_METHOD_MCV, random->problem, run, INFINITY, actual, NULL));
        assert_same("Q", random->problem);
        if (seed > 0)
            assert_gradients_agree(random->problem, run);
    }
}
END_TEST

static void assert_rounds_well(const NrProblem *problem, gboolean must_round)
{
    g_autoptr(NrRun) exact = run_with(1, FALSE);
    g_autoptr(NrRun) rounding = run_with(1, TRUE);
    ck_assert(engine_evaluate(NETREL_METHOD_MCV, problem, exact, INFINITY, expected, NULL));
    ck_assert(engine_evaluate(NETREL_METHOD_MCV, problem, rounding, INFINITY, actual, NULL));
    ck_assert(!must_round || isinf(nr_mcv_float_work(problem, FALSE)) ||
              !mpq_equal(actual, expected));
    assert_close(actual, expected, ERROR_BOUND);
    mpz_sub(mpq_numref(actual), mpq_denref(actual), mpq_numref(actual));
    mpz_sub(mpq_numref(expected), mpq_denref(expected), mpq_numref(expected));
    assert_close(actual, expected, ERROR_BOUND);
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
        for (guint i = 0; i < seed % 4; i++)
            nr_problem_add_target(problem, (seed + 6 + i) % 11);
        assert_rounds_well(problem, FALSE);
    }
}
END_TEST

/* Gives up the last N_EDGES edges, to make as many others into two arcs that fail apart. */
static void split_into_arcs(RandomProblem *random, guint n_edges)
{
    NrProblem *problem = random->problem;
    for (guint i = 0; i < n_edges; i++) {
        NrLink *there = &problem->links[7 * (gsize)i];
        NrLink *back = &problem->links[problem->n_links - 1 - i];
        *back = (NrLink){there->to, there->from, TRUE, back->first_component, 1};
        there->directed = TRUE;
        mpq_set(random->fail[back->first_component], random->fail[there->first_component]);
    }
}

START_TEST(rounded_gradient_keeps_its_digits)
{
    g_autoptr(NrRun) exact_run = run_with(1, FALSE);
    g_autoptr(NrRun) rounding_run = run_with(3, TRUE);
    g_autoptr(RandomProblem) random =
        random_problem_wrap(shape_complete(_i == 1 ? 13 : 10), (guint)_i, RANDOM_PLAIN);
    NrProblem *problem = random->problem;
    split_into_arcs(random, (guint)_i % 3 * 2);
    for (guint node = 1; node <= (guint)_i / 2 * 2 && node < 8; node++)
        nr_problem_add_target(problem, node);
    g_autoptr(NrGradient) exact = engine_gradient(NETREL_METHOD_MCV, problem, exact_run);
    g_autoptr(NrGradient) rounded = engine_gradient(NETREL_METHOD_MCV, problem, rounding_run);
    ck_assert(rounded->rounded && rounded->error > 0 && rounded->error <= NR_CRITICALITY_TOLERANCE);
    for (guint i = 0; i < problem->n_components; i++) {
        set_actual(exact, exact->birnbaum[i], NULL);
        mpq_swap(actual, expected);
        set_actual(rounded, rounded->birnbaum[i], NULL);
        assert_close(actual, expected, 3 * ERROR_BOUND);
        /* Q0 is a difference, so its error is in proportion to Q. */
        set_actual(exact, exact->given_up[i], exact->unreliability);
        mpq_swap(actual, expected);
        set_actual(rounded, rounded->given_up[i], rounded->unreliability);
        assert_close(actual, expected, NR_MCV_FLOAT_ERROR / 2);
        ck_assert_int_eq(mpz_sgn(rounded->given_up[i]), mpz_sgn(exact->given_up[i]));
    }
}
END_TEST

START_TEST(threads_change_no_digit)
{
    g_autoptr(RandomProblem) random = random_problem_wrap(shape_complete(_i ? 15 : 11), 1, 0);
    g_autoptr(NrRun) one = run_with(1, _i);
    g_autoptr(NrRun) three = run_with(3, _i);
    ck_assert(engine_evaluate(NETREL_METHOD_MCV, random->problem, one, INFINITY, expected, NULL));
    ck_assert(engine_evaluate(NETREL_METHOD_MCV, random->problem, three, INFINITY, actual, NULL));
    assert_same("Q", random->problem);
}
END_TEST

START_TEST(mcv_estimate_is_enough_and_heeds_its_ceiling)
{
    g_autoptr(RandomProblem) dense = random_problem_wrap(shape_complete(11), 0, RANDOM_PLAIN);
    g_autoptr(RandomProblem) sparse = random_problem_wrap(shape_grid(9, 9), 0, RANDOM_PLAIN);
    g_autoptr(NrRun) run = run_with(1, _i);
    double effort = nr_engine_cost(NETREL_METHOD_MCV, dense->problem, run, INFINITY);
    ck_assert(engine_evaluate(NETREL_METHOD_MCV, dense->problem, run, 1.1 * effort, actual, NULL));
    ck_assert(isinf(nr_engine_cost(NETREL_METHOD_MCV, dense->problem, run, effort / 2)));
    ck_assert(isinf(nr_engine_cost(NETREL_METHOD_MCV, sparse->problem, run, 1e9)));
}
END_TEST

START_TEST(mcv_refuses_what_it_cannot_model)
{
    g_autoptr(RandomProblem) random = random_problem_wrap(shape_grid(3, 3), 0, RANDOM_PLAIN);
    g_autoptr(NetrelOptions) options = netrel_options_new();
    netrel_options_set_method(options, NETREL_METHOD_MCV);
    random->problem->need[4] = 2;
    g_free(error_of(random->problem, options, NETREL_ERROR_UNSUPPORTED));
    random->problem->need[4] = 1;
    random->problem->uses[1] = 0;
    g_free(error_of(random->problem, options, NETREL_ERROR_UNSUPPORTED));
}
END_TEST

TEST_TOPIC(mcv)
{
    tcase_add_checked_fixture(tests, numbers_set_up, numbers_tear_down);
    tcase_add_test(tests, mcv_and_sdp_agree_beyond_brute_force);
    tcase_add_loop_test(tests, float_keeps_the_digits_of_q_and_r, 0, G_N_ELEMENTS(shifts));
    tcase_add_test(tests, float_takes_arcs_sources_and_missing_links);
    tcase_add_loop_test(tests, rounded_gradient_keeps_its_digits, 0, 10);
    tcase_add_loop_test(tests, threads_change_no_digit, 0, 2);
    tcase_add_test(tests, mcv_refuses_what_it_cannot_model);
    tcase_add_loop_test(tests, mcv_estimate_is_enough_and_heeds_its_ceiling, 0, 2);
}
