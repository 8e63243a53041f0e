/* Residues against plain integers. */
#include "engine/decomp/decomp.h"
#include "engine/decomp/fixtures.h"
#include "engine/decomp/modular/choice.h"
#include "engine/decomp/modular/lanes.h"
#include "engine/decomp/pass.h"

#include <math.h>

START_TEST(residues_determine_an_integer)
{
    static const double lengths[] = {1, 198, 199, 200, 1000, 30000};
    g_autoptr(NrModuli) moduli = nr_moduli_new((guint)nr_moduli_needed(lengths[_i]));
    ck_assert_double_gt((double)mpz_sizeinbase(moduli->products[1], 2), lengths[_i] + 1);
    g_autofree guint64 *residues = g_new(guint64, moduli->count);
    gmp_randstate_t random;
    gmp_randinit_default(random);
    mpz_t integer, found;
    mpz_inits(integer, found, NULL);
    for (int round = 0; round < 20; round++) {
        for (guint i = 0; i < moduli->count; i++)
            residues[i] = mpz_fdiv_ui(integer, moduli->values[i]);
        nr_moduli_combine(moduli, residues, found);
        ck_assert_int_eq(mpz_cmp(found, integer), 0);
        mpz_rrandomb(integer, random, (mp_bitcnt_t)lengths[_i]);
    }
    mpz_clears(integer, found, NULL);
    gmp_randclear(random);
}
END_TEST

/* Half of them lie at the ends of the range, where a quotient is most likely to be off. */
static double random_residue(GRand *random, double modulus)
{
    double size =
        g_rand_boolean(random) ? 0.8 - 1e-9 * g_rand_double(random) : 0.8 * g_rand_double(random);
    return floor(size * modulus) * (g_rand_boolean(random) ? 1 : -1);
}

static void check_residue(double residue, double modulus, double s, double a, double b)
{
    __extension__ __int128 difference = (gint64)a;
    difference = difference * (gint64)b + (gint64)s - (gint64)residue;
    if (difference % (gint64)modulus != 0 || fabs(residue) > 0.8 * modulus ||
        residue != floor(residue))
        ck_abort_msg("%.0f + %.0f * %.0f is not %.0f modulo %.0f", s, a, b, residue, modulus);
}

START_TEST(each_kernel_is_exact_and_keeps_its_range)
{
    enum {
        COUNT = 64
    };
    g_autoptr(NrModuli) moduli = nr_moduli_new(4096);
    g_autoptr(NrLanes) lanes = nr_lanes_new(moduli->values + (_i & 1 ? 4096 - COUNT : 0), COUNT);
    if (_i & 2)
        lanes->kernel = NR_KERNEL_PLAIN;
    NrArithmetic arithmetic = nr_arithmetic_modular(lanes);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int round = 0; round < test_rounds(1000); round++) {
        double s[COUNT], a[COUNT], b[COUNT], product[COUNT], sum[COUNT];
        for (guint lane = 0; lane < COUNT; lane++) {
            s[lane] = product[lane] = sum[lane] = random_residue(random, lanes->moduli[lane]);
            a[lane] = random_residue(random, lanes->moduli[lane]);
            b[lane] = random_residue(random, lanes->moduli[lane]);
        }
        NrWeights left = {.words = (guint64 *)a};
        arithmetic.add_product(&arithmetic, (NrWeights){.words = (guint64 *)product}, left,
                               (NrWeights){.words = (guint64 *)b}, 1);
        arithmetic.add(&arithmetic, (NrWeights){.words = (guint64 *)sum}, left, 1);
        for (guint lane = 0; lane < COUNT; lane++) {
            check_residue(product[lane], lanes->moduli[lane], s[lane], a[lane], b[lane]);
            check_residue(sum[lane], lanes->moduli[lane], s[lane], a[lane], 1);
        }
    }
}
END_TEST

START_TEST(fractions_equal_the_plain_ones)
{
    g_autoptr(NetrelOptions) plain = decomp_options();
    g_autoptr(NetrelOptions) modular = decomp_options();
    modular->low_thresholds = TRUE;
    for (int round = 0; round < test_rounds(400); round++) {
        g_autoptr(RandomProblem) random =
            random_problem_new((guint)round, decomposable_features(round), 6 + (guint)round % 25);
        make_extreme(random, round / 3 % 4);
        netrel_options_set_threads(modular, 1 + (guint)round % 3);
        g_autoptr(NetrelResult) expected = evaluate_or_fail(random->problem, plain);
        g_autoptr(NetrelResult) actual = evaluate_or_fail(random->problem, modular);
        ck_assert_msg(mpq_equal(actual->unreliability, expected->unreliability), "round %d", round);
    }
}
END_TEST

START_TEST(gradients_equal_the_plain_ones)
{
    g_autoptr(NetrelOptions) plain = decomp_options();
    g_autoptr(NetrelOptions) modular = decomp_options();
    modular->low_thresholds = TRUE;
    for (int round = 0; round < test_rounds(300); round++) {
        g_autoptr(RandomProblem) random =
            random_problem_new((guint)round, decomposable_features(round), 6 + (guint)round % 25);
        make_extreme(random, round / 3 % 4);
        netrel_options_set_threads(modular, 1 + (guint)round % 2);
        g_autoptr(NrGradient) expected = gradient_of(random->problem, plain);
        g_autoptr(NrGradient) actual = gradient_of(random->problem, modular);
        ck_assert_msg(same_gradient(actual, expected), "round %d", round);
    }
}
END_TEST

/* The estimate itself picks residues here, and keeps low tables. Then memory for a few vectors is
 * enough, though the numbers have over a hundred. */
START_TEST(long_numbers_need_little_memory)
{
    g_autoptr(RandomProblem) grid = grid_new(7, 7, 10, RANDOM_PLAIN);
    for (guint component = 0; component < grid->n_values; component++)
        mpq_div_2exp(grid->fail[component], grid->fail[component], 300);
    g_autoptr(NetrelOptions) options = decomp_options();
    netrel_options_set_max_memory(options, 1 << 20);
    g_autoptr(NetrelResult) result = evaluate_or_fail(grid->problem, options);

    g_autoptr(NrRun) run = nr_run_new(NULL);
    g_autoptr(NrDecomp) decomp = nr_decomp_new(grid->problem, NR_DECOMP_EXACT, FALSE);
    ck_assert(nr_decomp_plan(decomp, INFINITY, run, NULL));
    g_auto(NrModularChoice) choice = nr_modular_choice_make(decomp->plan, 1);
    ck_assert_double_lt(choice.modular_cost, choice.plain_cost);
    NrPassSpec spec = {.arithmetic = nr_arithmetic_exact(), .stage = "solving"};
    g_autoptr(NrPass) pass = nr_pass_new(decomp->core, decomp->plan, run, spec);
    ck_assert(nr_pass_compute(pass, decomp->plan->n_subtrees - 1));
    g_auto(NrScaled) cut = nr_pass_total(pass, NR_OUTCOME_CUT);
    g_auto(NrScaled) met = nr_pass_total(pass, NR_OUTCOME_CONNECTED);
    mpz_add(met.mantissa, met.mantissa, cut.mantissa);
    mpz_mul(met.mantissa, met.mantissa, mpq_numref(result->unreliability));
    mpz_mul(cut.mantissa, cut.mantissa, mpq_denref(result->unreliability));
    ck_assert_int_eq(mpz_cmp(cut.mantissa, met.mantissa), 0);
}
END_TEST

TEST_TOPIC(modular)
{
    tcase_add_loop_test(tests, residues_determine_an_integer, 0, 6);
    tcase_add_loop_test(tests, each_kernel_is_exact_and_keeps_its_range, 0, 4);
    tcase_add_test(tests, fractions_equal_the_plain_ones);
    tcase_add_test(tests, gradients_equal_the_plain_ones);
    tcase_add_test(tests, long_numbers_need_little_memory);
}
