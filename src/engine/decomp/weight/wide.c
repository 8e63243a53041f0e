/* Floating point with a 64-bit exponent. A weight is a mantissa of limbs, whose highest is nonzero
 * unless all are, and then one word for the exponent, in limbs. MPFR would serve, but for its
 * exponent range being a global setting.
 */
#include "engine/decomp/weight/arithmetic.h"

#include <string.h>

static gsize width(const NrArithmetic *self, double denominator_bits G_GNUC_UNUSED)
{
    /* One limb may be almost empty, one absorbs the truncations, and one is the exponent. */
    return self->precision / GMP_NUMB_BITS + 3;
}

static void shift_down(guint64 *weight, mp_size_t size, gint64 limbs)
{
    for (mp_size_t i = 0; i < size; i++)
        weight[i] = i + limbs < size ? weight[i + limbs] : 0;
    weight[size] += (guint64)limbs;
}

/* Adds the number TERM of TERM_SIZE limbs, shifted by EXPONENT limbs. */
static void accumulate(guint64 *sum, mp_size_t size, mp_srcptr term, mp_size_t term_size,
                       gint64 exponent)
{
    while (term_size > 0 && term[term_size - 1] == 0)
        term_size--;
    if (term_size == 0)
        return;
    gint64 aligned = exponent + term_size - size;
    if (sum[size - 1] == 0)
        sum[size] = (guint64)aligned;
    if ((gint64)sum[size] < aligned)
        shift_down(sum, size, aligned - (gint64)sum[size]);

    gint64 offset = exponent - (gint64)sum[size];
    gint64 dropped = MAX(0, -offset);
    if (dropped >= term_size)
        return;
    mp_ptr start = (mp_ptr)sum + offset + dropped;
    if (mpn_add(start, start, size - offset - dropped, term + dropped, term_size - dropped)) {
        shift_down(sum, size, 1);
        sum[size - 1] = 1;
    }
}

static void set(const NrArithmetic *self G_GNUC_UNUSED, guint64 *weight, gsize words,
                mpz_srcptr numerator, mpz_srcptr denominator)
{
    gsize shift = words + mpz_size(denominator);
    mpz_t quotient;
    mpz_init(quotient);
    mpz_mul_2exp(quotient, numerator, shift * GMP_NUMB_BITS);
    mpz_tdiv_q(quotient, quotient, denominator);
    memset(weight, 0, words * sizeof *weight);
    accumulate(weight, (mp_size_t)words - 1, mpz_limbs_read(quotient),
               (mp_size_t)mpz_size(quotient), -(gint64)shift);
    mpz_clear(quotient);
}

static long get(const NrArithmetic *self G_GNUC_UNUSED, const guint64 *weight, gsize words,
                mpz_ptr mantissa)
{
    NrArithmetic exact = nr_arithmetic_exact();
    exact.get(&exact, weight, words - 1, mantissa);
    return (long)weight[words - 1] * GMP_NUMB_BITS;
}

static void add(const NrArithmetic *self, NrWeights sum, NrWeights term, guint count)
{
    mp_size_t size = (mp_size_t)width(self, 0) - 1;
    for (guint i = 0; i < count; i++) {
        const guint64 *addend = nr_weight(term, i);
        accumulate(nr_weight(sum, i), size, (mp_srcptr)addend, size, (gint64)addend[size]);
    }
}

static void add_product(const NrArithmetic *self, NrWeights sum, NrWeights left, NrWeights right,
                        guint count)
{
    mp_size_t size = (mp_size_t)width(self, 0) - 1;
    g_autofree mp_ptr product = g_new(mp_limb_t, 2 * sum.width);
    for (guint i = 0; i < count; i++) {
        const guint64 *first = nr_weight(left, i);
        const guint64 *second = nr_weight(right, i);
        mpn_mul_n(product, (mp_srcptr)first, (mp_srcptr)second, size);
        accumulate(nr_weight(sum, i), size, product, 2 * size,
                   (gint64)(first[size] + second[size]));
    }
}

NrArithmetic nr_arithmetic_wide(guint precision)
{
    return (NrArithmetic){precision, FALSE, NULL,       width, set, nr_arithmetic_plain_chance,
                          get,       add,   add_product};
}
