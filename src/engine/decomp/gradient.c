/* The gradient. Birnbaum's measure is a difference, which loses as many digits as it is smaller
 * than its terms, so --float repeats the passes with more precision until every one has enough
 * left. */
#include "engine/decomp/backward.h"
#include "engine/decomp/decomp.h"
#include "engine/decomp/pass_result.h"

#include <math.h>

enum {
    FLOAT_BITS = 44,
    PRECISE_BITS = 64,
    FIRST_WIDE_PRECISION = 256,
    /* A wide weight has all its limbs in every table, and an exact one only at the root. */
    EXACT_ADVANTAGE = 6,
};

typedef struct {
    NrGradient *gradient;
    const NrArithmetic *arithmetic;
    NrOutcome outcome;
    long scale; /* where rounded, log2 of the denominator */
    gboolean underflows;
    long most_lost_bits;
    mpz_t down, up;
} Collector;

static void set_scale(Collector *collector, long scale)
{
    NrGradient *gradient = collector->gradient;
    mp_bitcnt_t shift = (mp_bitcnt_t)(scale - collector->scale);
    collector->scale = scale;
    mpz_mul_2exp(gradient->denominator, gradient->denominator, shift);
    mpz_mul_2exp(gradient->unreliability, gradient->unreliability, shift);
    mpz_mul_2exp(gradient->reliability, gradient->reliability, shift);
    for (guint i = 0; i < gradient->n_components; i++) {
        mpz_mul_2exp(gradient->given_up[i], gradient->given_up[i], shift);
        mpz_mul_2exp(gradient->birnbaum[i], gradient->birnbaum[i], shift);
    }
}

static void make_room(Collector *collector, const NrScaled *number)
{
    if (mpz_sgn(number->mantissa) != 0 && collector->scale + number->exponent < 0)
        set_scale(collector, MAX(-number->exponent, collector->scale * 5 / 4));
}

static void numerator_of(const Collector *collector, const NrScaled *number, mpz_ptr numerator)
{
    mpz_mul_2exp(numerator, number->mantissa,
                 (mp_bitcnt_t)MAX(0, collector->scale + number->exponent));
}

/* Notes that VALUE has the absolute error of the rounded number TERM. */
static void note_loss(Collector *collector, mpz_srcptr value, mpz_srcptr term)
{
    long bits = (long)mpz_sizeinbase(value, 2);
    long lost = (long)mpz_sizeinbase(term, 2) + 1 - bits;
    if (mpz_sgn(value) <= 0)
        lost = mpz_sgn(term) == 0 && !collector->underflows ? 0 : G_MAXINT;
    else if (collector->underflows &&
             (double)(bits - collector->scale) < log2(NR_SMALLEST_DOUBLE_RESULT))
        lost = G_MAXINT;
    collector->most_lost_bits = MAX(collector->most_lost_bits, lost);
}

static void collect(guint component, const guint64 *down, const guint64 *up, gsize width,
                    gpointer data)
{
    Collector *collector = data;
    g_auto(NrScaled) given_down = nr_scaled_of(collector->arithmetic, down, width);
    g_auto(NrScaled) given_up = nr_scaled_of(collector->arithmetic, up, width);
    NrGradient *gradient = collector->gradient;
    make_room(collector, &given_down);
    make_room(collector, &given_up);
    numerator_of(collector, &given_down, collector->down);
    numerator_of(collector, &given_up, collector->up);
    if (collector->outcome == NR_OUTCOME_CUT) {
        mpz_set(gradient->given_up[component], collector->up);
        mpz_sub(gradient->birnbaum[component], collector->down, collector->up);
    } else {
        mpz_sub(gradient->given_up[component], gradient->denominator, collector->up);
        mpz_sub(gradient->birnbaum[component], collector->up, collector->down);
    }
    note_loss(collector, gradient->given_up[component], collector->up);
    note_loss(collector, gradient->birnbaum[component],
              collector->outcome == NR_OUTCOME_CUT ? collector->down : collector->up);
}

/* The differences are taken of the rarer outcome, where they are the larger share. */
static void collect_totals(Collector *collector, const NrPass *pass)
{
    NrGradient *gradient = collector->gradient;
    g_auto(NrScaled) cut = nr_pass_total(pass, NR_OUTCOME_CUT);
    g_auto(NrScaled) met = nr_pass_total(pass, NR_OUTCOME_CONNECTED);
    make_room(collector, &cut);
    make_room(collector, &met);
    numerator_of(collector, &cut, gradient->unreliability);
    numerator_of(collector, &met, gradient->reliability);
    if (!gradient->rounded)
        mpz_add(gradient->denominator, gradient->unreliability, gradient->reliability);
    gboolean rarely_cut = mpz_cmp(gradient->unreliability, gradient->reliability) <= 0;
    mpz_srcptr smaller = rarely_cut ? gradient->unreliability : gradient->reliability;
    mpz_sub(rarely_cut ? gradient->reliability : gradient->unreliability, gradient->denominator,
            smaller);
    collector->outcome = rarely_cut || pass->solver.probing ? NR_OUTCOME_CUT : NR_OUTCOME_CONNECTED;
    if (!pass->solver.probing)
        note_loss(collector, smaller, smaller);
}

/* Sets ENOUGH_DIGITS unless it fails. */
static NrGradient *run_passes(const NrDecomp *decomp, NrRun *run, NrArithmetic arithmetic,
                              guint first_probe, gboolean *enough_digits, GError **error)
{
    NrPassSpec spec = {.arithmetic = arithmetic, .for_gradient = TRUE, .stage = "weighing"};
    g_autoptr(NrPass) pass = nr_pass_new(decomp->core, decomp->plan, run, spec);
    pass->solver.probing = first_probe > 0;
    g_autoptr(NrGradient) gradient = nr_gradient_new(decomp->core->problem->n_components);
    gradient->rounded = arithmetic.precision > 0;
    if (!nr_pass_compute(pass, decomp->plan->n_subtrees - 1)) {
        nr_pass_explain(pass, error);
        return NULL;
    }
    Collector collector = {
        .gradient = gradient, .arithmetic = &arithmetic, .underflows = arithmetic.underflows};
    collect_totals(&collector, pass);
    gsize bytes = 2 * (gsize)(gradient->n_components - first_probe) *
                  mpz_size(gradient->denominator) * sizeof(mp_limb_t);
    if (!nr_run_reserve(run, bytes, error))
        return NULL;
    mpz_inits(collector.down, collector.up, NULL);
    gboolean done = nr_pass_backward(pass, collector.outcome, first_probe, collect, &collector) ||
                    nr_pass_explain(pass, error);
    mpz_clears(collector.down, collector.up, NULL);
    nr_run_release(run, bytes);
    double bits_left = arithmetic.precision - log2(4 * nr_pass_operations(pass)) -
                       (double)collector.most_lost_bits;
    *enough_digits = !gradient->rounded ||
                     bits_left >= (decomp->mode == NR_DECOMP_PRECISE ? PRECISE_BITS : FLOAT_BITS);
    return done ? g_steal_pointer(&gradient) : NULL;
}

static NrArithmetic more_precise(const NrCore *core, NrArithmetic arithmetic)
{
    double exact_bits = 0;
    for (guint link = 0; link < core->problem->n_links; link++)
        exact_bits += core->bits[link];
    guint precision = arithmetic.underflows ? FIRST_WIDE_PRECISION : 3 * arithmetic.precision;
    return exact_bits < (double)EXACT_ADVANTAGE * precision ? nr_arithmetic_exact()
                                                            : nr_arithmetic_wide(precision);
}

static NrGradient *gradient_of_core(const NrDecomp *decomp, NrRun *run, guint first_probe,
                                    GError **error)
{
    if (!decomp->plan) {
        NrGradient *gradient = nr_gradient_new(decomp->core->problem->n_components);
        mpz_set_ui(gradient->unreliability, 1);
        return gradient;
    }
    if (!nr_decomp_fits(decomp, run, error))
        return NULL;
    NrArithmetic arithmetic =
        decomp->mode == NR_DECOMP_EXACT ? nr_arithmetic_exact() : nr_arithmetic_double();
    for (;; arithmetic = more_precise(decomp->core, arithmetic)) {
        gboolean enough_digits = FALSE;
        NrGradient *gradient =
            run_passes(decomp, run, arithmetic, first_probe, &enough_digits, error);
        if (!gradient || enough_digits)
            return gradient;
        nr_gradient_free(gradient);
    }
}

NrGradient *nr_decomp_gradient(const NrDecomp *decomp, NrRun *run, guint first_probe,
                               GError **error)
{
    NrGradient *gradient = gradient_of_core(decomp, run, first_probe, error);
    for (guint component = first_probe; gradient && component < gradient->n_components; component++)
        if (decomp->core->owner[component] == NETREL_NONE)
            mpz_set(gradient->given_up[component], gradient->unreliability);
    return gradient;
}
