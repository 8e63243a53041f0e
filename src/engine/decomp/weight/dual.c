#include "engine/decomp/weight/dual.h"

#include <string.h>

static gsize part_words(const NrDual *dual, gsize words)
{
    return words / (dual->n_directions + 1);
}

static gsize width(const NrArithmetic *self, double denominator_bits)
{
    const NrDual *dual = self->context;
    return (dual->n_directions + 1) *
           dual->inner.width(&dual->inner, denominator_bits + dual->spare_bits);
}

static void set(const NrArithmetic *self, guint64 *weight, gsize words, mpz_srcptr numerator,
                mpz_srcptr denominator)
{
    const NrDual *dual = self->context;
    memset(weight, 0, words * sizeof *weight);
    dual->inner.set(&dual->inner, weight, part_words(dual, words), numerator, denominator);
}

/* An exact weight is a numerator over the denominator of FAIL. */
static void set_rate(const NrArithmetic *inner, guint64 *weight, gsize words, mpq_srcptr rate,
                     mpq_srcptr fail)
{
    if (inner->precision > 0) {
        inner->set(inner, weight, words, mpq_numref(rate), mpq_denref(rate));
        return;
    }
    mpz_t numerator;
    mpz_init(numerator);
    mpz_mul(numerator, mpq_numref(rate), mpq_denref(fail));
    g_assert(mpz_divisible_p(numerator, mpq_denref(rate)));
    mpz_divexact(numerator, numerator, mpq_denref(rate));
    inner->set(inner, weight, words, numerator, mpq_denref(fail));
    mpz_clear(numerator);
}

static void chance(const NrArithmetic *self, guint64 *weight, gsize words, guint component,
                   mpq_srcptr fail, NrEvent event)
{
    const NrDual *dual = self->context;
    gsize length = part_words(dual, words);
    memset(weight, 0, words * sizeof *weight);
    dual->inner.chance(&dual->inner, weight, length, component, fail, event);
    for (guint i = 0; i < dual->n_directions; i++) {
        const NrDirection *direction = &dual->directions[i];
        mpq_srcptr rate = direction->rates[component];
        if (mpq_sgn(rate) != 0 && (event == direction->event || event == NR_EVENT_EITHER))
            set_rate(&dual->inner, weight + (i + 1) * length, length, rate, fail);
    }
}

static long get(const NrArithmetic *self, const guint64 *weight, gsize words, mpz_ptr mantissa)
{
    const NrDual *dual = self->context;
    return dual->inner.get(&dual->inner, weight, part_words(dual, words), mantissa);
}

/* Rounded weights have a fixed width and may lie apart, so they take a whole batch at once. Exact
 * ones take one at a time, and are costly enough for that not to matter. */
static guint batch_length(const NrDual *dual, guint count)
{
    return dual->inner.precision > 0 ? count : 1;
}

/* One PART of the batch that starts at weight number FIRST. */
static NrWeights part_of(const NrDual *dual, NrWeights weights, guint first, guint part)
{
    if (dual->inner.precision > 0)
        return (NrWeights){weights.words + part * dual->inner.width(&dual->inner, 0), weights.width,
                           weights.index};
    gsize words = part_words(dual, weights.width);
    return (NrWeights){nr_weight(weights, first) + part * words, words, NULL};
}

static void add(const NrArithmetic *self, NrWeights sum, NrWeights term, guint count)
{
    const NrDual *dual = self->context;
    guint length = batch_length(dual, count);
    for (guint i = 0; i < count; i += length)
        for (guint part = 0; part <= dual->n_directions; part++)
            dual->inner.add(&dual->inner, part_of(dual, sum, i, part), part_of(dual, term, i, part),
                            length);
}

static void add_product(const NrArithmetic *self, NrWeights sum, NrWeights left, NrWeights right,
                        guint count)
{
    const NrDual *dual = self->context;
    const NrArithmetic *inner = &dual->inner;
    guint length = batch_length(dual, count);
    for (guint i = 0; i < count; i += length) {
        NrWeights left_value = part_of(dual, left, i, NR_DUAL_VALUE);
        NrWeights right_value = part_of(dual, right, i, NR_DUAL_VALUE);
        for (guint part = 0; part <= dual->n_directions; part++) {
            NrWeights total = part_of(dual, sum, i, part);
            inner->add_product(inner, total, part_of(dual, left, i, part), right_value, length);
            if (part != NR_DUAL_VALUE)
                inner->add_product(inner, total, left_value, part_of(dual, right, i, part), length);
        }
    }
}

guint nr_dual_add_direction(NrDual *dual, NrEvent event, mpq_t *rates)
{
    g_assert(dual->n_directions < NR_DUAL_MOST_DIRECTIONS && event != NR_EVENT_EITHER);
    dual->directions[dual->n_directions++] = (NrDirection){event, rates};
    return dual->n_directions;
}

NrArithmetic nr_arithmetic_dual(const NrDual *dual)
{
    if (dual->n_directions == 0)
        return dual->inner;
    return (NrArithmetic){.precision = dual->inner.precision,
                          .underflows = dual->inner.underflows,
                          .context = dual,
                          .width = width,
                          .set = set,
                          .chance = chance,
                          .get = get,
                          .add = add,
                          .add_product = add_product};
}

NrScaled nr_dual_part(const NrDual *dual, const guint64 *weight, gsize width, guint part)
{
    gsize words = part_words(dual, width);
    return nr_scaled_of(&dual->inner, weight + part * words, words);
}
