/* The passes that a gradient takes. Each goes up the plan, and back down only if its Q is good.
 *
 * Birnbaum's measure is a difference, which loses as many digits as it is smaller than its terms.
 * While that is cheap, the passes are repeated with more precision until every value has enough
 * left. Otherwise the gradient comes with a bound on the absolute error of its criticalities. */
#include "engine/decomp/conditionals.h"
#include "engine/decomp/modular/whole_numbers.h"
#include "engine/decomp/pass_result.h"
#include "engine/decomp/rehearsal.h"

#include <math.h>

enum {
    /* What a value needs for 13 digits, and for 19. */
    FLOAT_BITS = 44,
    PRECISE_BITS = 64,
};

typedef struct {
    NrDecomp *decomp;
    NrRun *run;
    NrPassSpec spec;
    NrPassResult last;
    double skip_factor;
} Series;

/* The most weight that the last pass might have skipped, and still be good. */
static double skippable(const Series *series)
{
    const NrDecomp *decomp = series->decomp;
    double for_criticalities =
        0.9 * fmin(decomp->tolerance, 1) * mpq_get_d(series->last.cut) / series->skip_factor;
    return decomp->mode == NR_DECOMP_BOUNDS
               ? for_criticalities
               : fmin(for_criticalities, nr_skippable(decomp, &series->last));
}

static gboolean has_good_totals(const Series *series)
{
    const NrPassResult *last = &series->last;
    if (!series->spec.arithmetic.underflows)
        return TRUE;
    /* Bounds ask nothing of R. */
    double least = series->decomp->mode == NR_DECOMP_BOUNDS ? mpq_get_d(last->cut)
                                                            : nr_pass_result_smaller(last);
    return least > NR_SMALLEST_DOUBLE_RESULT && last->skipped <= skippable(series);
}

/* After the way down PASS. Each of Q, q Q1 and Q0 brings its rounding into a criticality, and they
 * are at most Q, or 2 Q where they are taken from R. */
static double criticality_error(const Series *series, const NrPass *pass)
{
    const NrProblem *problem = series->decomp->core->problem;
    const NrArithmetic *arithmetic = &series->spec.arithmetic;
    double operations = nr_pass_operations(pass);
    double rounding = nr_rounding_error(arithmetic, operations) + 2 * NR_INPUT_ROUNDING +
                      nr_problem_input_error(problem);
    if (!arithmetic->underflows)
        return 8 * rounding;
    double missed = series->last.skipped + 2 * operations * NR_UNDERFLOW_ERROR;
    return 8 * rounding + series->skip_factor * missed / mpq_get_d(series->last.cut);
}

static gboolean has_enough_digits(const Series *series, const NrPass *pass, double lost_bits)
{
    double right_bits = series->spec.arithmetic.precision - log2(4 * nr_pass_operations(pass));
    return series->last.skipped == 0 &&
           right_bits - lost_bits >=
               (series->decomp->mode == NR_DECOMP_PRECISE ? PRECISE_BITS : FLOAT_BITS);
}

static guint next_precision(const NrArithmetic *arithmetic)
{
    return arithmetic->underflows ? NR_FIRST_WIDE_PRECISION
                                  : NR_PRECISION_GROWTH * arithmetic->precision;
}

static void raise_precision(Series *series)
{
    const NrCore *core = series->decomp->core;
    double exact_bits = 0;
    for (guint link = 0; link < core->problem->n_links; link++)
        exact_bits += core->bits[link];
    guint precision = next_precision(&series->spec.arithmetic);
    series->spec.threshold = 0;
    series->spec.arithmetic = exact_bits < (double)NR_EXACT_ADVANTAGE * precision
                                  ? nr_arithmetic_exact()
                                  : nr_arithmetic_wide(precision);
}

static gboolean is_worth_more_precision(const Series *series)
{
    double work = NR_GRADIENT_PASSES * nr_decomp_cost(series->decomp) *
                  nr_cost_of_precision(next_precision(&series->spec.arithmetic));
    return series->last.skipped == 0 && work <= NR_WORK_WORTH_DIGITS;
}

/* Sets GRADIENT where the way down PASS gives a good one. */
static gboolean descend(Series *series, NrPass *pass, NrGradient **gradient, GError **error)
{
    double lost_bits = 0;
    g_autoptr(NrGradient) found = nr_pass_gradient(pass, &lost_bits, error);
    if (!found)
        return FALSE;
    gboolean lacks_digits = found->rounded && !has_enough_digits(series, pass, lost_bits);
    /* A gap may ask for more than the digits show. */
    if (lacks_digits || (found->rounded && series->decomp->mode == NR_DECOMP_BOUNDS))
        found->error = criticality_error(series, pass);
    if (found->error > series->decomp->tolerance ||
        (lacks_digits && is_worth_more_precision(series)))
        return TRUE;
    *gradient = g_steal_pointer(&found);
    return TRUE;
}

/* Sets GRADIENT, or prepares a better pass. */
static gboolean make_pass(Series *series, NrGradient **gradient, GError **error)
{
    NrPassSpec *spec = &series->spec;
    g_autoptr(NrPass) pass =
        nr_decomp_ascend(series->decomp, series->run, *spec, &series->last, error);
    if (!pass)
        return FALSE;
    if (spec->arithmetic.precision > 0)
        nr_decomp_read_root(series->decomp, pass, &series->last);
    if (has_good_totals(series)) {
        if (!descend(series, pass, gradient, error))
            return FALSE;
    } else if (series->last.skipped > skippable(series)) {
        return nr_decomp_lower_threshold(series->decomp, series->run, &series->last,
                                         skippable(series), &spec->threshold, error);
    }
    raise_precision(series);
    return TRUE;
}

/* With arcs the plan's estimate is too rough to go by. */
static gboolean is_worth_all_digits(const NrDecomp *decomp, NrRun *run)
{
    double ceiling = NR_WORK_WORTH_DIGITS / NR_GRADIENT_PASSES;
    return (decomp->core->has_arcs ? nr_decomp_measured_cost(decomp, 0, ceiling, run)
                                   : nr_decomp_cost(decomp)) <= ceiling;
}

NrGradient *nr_decomp_gradient(NrDecomp *decomp, NrRun *run, GError **error)
{
    g_assert(decomp->for_gradient);
    NrGradient *gradient = NULL;
    if (!decomp->plan) {
        gradient = nr_gradient_new(decomp->core->problem->n_components);
        mpz_set_ui(gradient->unreliability, 1);
        for (guint component = 0; component < gradient->n_components; component++)
            nr_gradient_share_total(gradient, component);
        return gradient;
    }
    gboolean exact = decomp->mode == NR_DECOMP_EXACT;
    gboolean skips = !exact && decomp->tolerance > 0 && !is_worth_all_digits(decomp, run);
    Series series = {
        .decomp = decomp,
        .run = run,
        .spec = {.arithmetic = exact ? nr_arithmetic_exact() : nr_arithmetic_double(),
                 .threshold = skips ? nr_first_threshold(decomp) : 0,
                 .for_gradient = TRUE,
                 .stage = "weighing"},
        .skip_factor =
            exact ? 1 : nr_skip_factor(decomp->core, decomp->core->problem->n_components),
    };
    g_auto(NrWholeNumbers) whole_numbers = {0};
    if (exact) {
        whole_numbers = nr_whole_numbers_choose(decomp, 0, run);
        series.spec.arithmetic = whole_numbers.arithmetic;
    }
    nr_pass_result_init(&series.last);
    while (!gradient && make_pass(&series, &gradient, error))
        ;
    nr_pass_result_clear(&series.last);
    return gradient;
}
