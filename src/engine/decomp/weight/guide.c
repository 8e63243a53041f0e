#include "engine/decomp/weight/guide.h"

#include "base/rational.h"

#include <math.h>

static const NrArithmetic *inner_of(const NrArithmetic *self)
{
    return &((const NrGuide *)self->context)->inner;
}

static NrWeights without_sizes(NrWeights weights)
{
    weights.words++;
    return weights;
}

static inline NrWeightDouble *size_of(NrWeights weights, guint i)
{
    return (NrWeightDouble *)nr_weight(weights, i);
}

double nr_guide_chance(double floor, mpq_srcptr fail, NrEvent event)
{
    double down = mpq_get_d(fail);
    double up = 1 - down;
    if (down > 0.5) {
        mpq_t work;
        mpq_init(work);
        nr_complement(work, fail);
        up = mpq_get_d(work);
        mpq_clear(work);
    }
    return (event == NR_EVENT_UP ? 0 : fmax(down, floor)) +
           (event == NR_EVENT_DOWN ? 0 : fmax(up, floor));
}

static gsize width(const NrArithmetic *self, double denominator_bits)
{
    return 1 + inner_of(self)->width(inner_of(self), denominator_bits);
}

static void set(const NrArithmetic *self, guint64 *weight, gsize words, mpz_srcptr numerator,
                mpz_srcptr denominator)
{
    long top = 0;
    long bottom = 0;
    double quotient = mpz_get_d_2exp(&top, numerator) / mpz_get_d_2exp(&bottom, denominator);
    *(NrWeightDouble *)weight = scalbln(quotient, top - bottom);
    inner_of(self)->set(inner_of(self), weight + 1, words - 1, numerator, denominator);
}

static void chance(const NrArithmetic *self, guint64 *weight, gsize words, guint component,
                   mpq_srcptr fail, NrEvent event)
{
    const NrGuide *guide = self->context;
    gboolean is_probe = guide->n_probes > 0 && component >= guide->first_probe;
    *(NrWeightDouble *)weight =
        nr_guide_chance(is_probe ? nr_probe_chance(guide->n_probes) : guide->floor, fail, event);
    guide->inner.chance(&guide->inner, weight + 1, words - 1, component, fail, event);
}

static long get(const NrArithmetic *self, const guint64 *weight, gsize words, mpz_ptr mantissa)
{
    return inner_of(self)->get(inner_of(self), weight + 1, words - 1, mantissa);
}

static void add(const NrArithmetic *self, NrWeights sum, NrWeights term, guint count)
{
    for (guint i = 0; i < count; i++)
        *size_of(sum, i) += *size_of(term, i);
    inner_of(self)->add(inner_of(self), without_sizes(sum), without_sizes(term), count);
}

static void add_product(const NrArithmetic *self, NrWeights sum, NrWeights left, NrWeights right,
                        guint count)
{
    for (guint i = 0; i < count; i++)
        *size_of(sum, i) += *size_of(left, i) * *size_of(right, i);
    inner_of(self)->add_product(inner_of(self), without_sizes(sum), without_sizes(left),
                                without_sizes(right), count);
}

NrArithmetic nr_arithmetic_guided(const NrGuide *guide)
{
    return (NrArithmetic){guide->inner.precision,
                          guide->inner.underflows,
                          guide,
                          width,
                          set,
                          chance,
                          get,
                          add,
                          add_product};
}
