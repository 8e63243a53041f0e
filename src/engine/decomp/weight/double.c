/* Double-double arithmetic on numbers that are not negative, after Dekker. Plain
 * doubles would drift past the twelfth digit in long sums, and in products of many links. */
#include "engine/decomp/specialised.h"
#include "engine/decomp/weight/arithmetic.h"

#include <float.h>
#include <math.h>
#include <string.h>

#if FLT_EVAL_METHOD != 0 || defined(__FAST_MATH__)
#error "error-free transformations need plain IEEE 754 doubles"
#endif

/* A product and a sum together lose under 2^-102. */
enum {
    PRECISION = 100,
    QUOTIENT_BITS = 128
};

typedef struct {
    double high, low;
} Pair;

static inline Pair load(NrWeights weights, guint i)
{
    Pair pair;
    memcpy(&pair, nr_weight(weights, i), sizeof pair);
    return pair;
}

static inline Pair halves(double value)
{
    double spread = value * (0x1p27 + 1);
    double high = spread - (spread - value);
    return (Pair){high, value - high};
}

/* Either way finds the rounding error of the leading product exactly, so the digits are the same.
 */
NR_SPECIALISED Pair multiply(Pair left, Pair right, gboolean is_fused)
{
    Pair a = halves(left.high);
    Pair b = halves(right.high);
    double high = left.high * right.high;
    double lost = is_fused
                      ? __builtin_fma(left.high, right.high, -high)
                      : a.high * b.high - high + a.high * b.low + a.low * b.high + a.low * b.low;
    return (Pair){high, lost + (left.high * right.low + left.low * right.high)};
}

NR_SPECIALISED void accumulate(NrWeights sum, guint i, Pair term)
{
    Pair total = load(sum, i);
    double high = total.high + term.high;
    double share = high - total.high;
    double low = (total.high - (high - share)) + (term.high - share) + (total.low + term.low);
    total.high = high + low;
    total.low = low - (total.high - high);
    memcpy(nr_weight(sum, i), &total, sizeof total);
}

static gsize width(const NrArithmetic *self G_GNUC_UNUSED, double denominator_bits G_GNUC_UNUSED)
{
    return 2;
}

static Pair small_quotient(double top, double bottom)
{
    double high = top / bottom;
    Pair product = multiply((Pair){high, 0}, (Pair){bottom, 0}, FALSE);
    return (Pair){high, (top - product.high - product.low) / bottom};
}

static Pair large_quotient(mpz_srcptr top, mpz_srcptr bottom)
{
    long shift = QUOTIENT_BITS + (long)mpz_sizeinbase(bottom, 2) - (long)mpz_sizeinbase(top, 2);
    mpz_t quotient, leading;
    mpz_inits(quotient, leading, NULL);
    if (shift >= 0)
        mpz_mul_2exp(quotient, top, (mp_bitcnt_t)shift);
    else
        mpz_tdiv_q_2exp(quotient, top, (mp_bitcnt_t)-shift);
    mpz_tdiv_q(quotient, quotient, bottom);
    double high = mpz_get_d(quotient);
    mpz_set_d(leading, high);
    mpz_sub(quotient, quotient, leading);
    Pair pair = {scalbln(high, -shift), scalbln(mpz_get_d(quotient), -shift)};
    mpz_clears(quotient, leading, NULL);
    return pair;
}

static void set(const NrArithmetic *self G_GNUC_UNUSED, guint64 *weight, gsize words G_GNUC_UNUSED,
                mpz_srcptr numerator, mpz_srcptr denominator)
{
    gboolean small = mpz_sizeinbase(numerator, 2) <= DBL_MANT_DIG &&
                     mpz_sizeinbase(denominator, 2) <= DBL_MANT_DIG;
    Pair pair = small ? small_quotient(mpz_get_d(numerator), mpz_get_d(denominator))
                      : large_quotient(numerator, denominator);
    memcpy(weight, &pair, sizeof pair);
}

static long get(const NrArithmetic *self G_GNUC_UNUSED, const guint64 *weight,
                gsize words G_GNUC_UNUSED, mpz_ptr mantissa)
{
    Pair pair;
    memcpy(&pair, weight, sizeof pair);
    int exponent = 0;
    frexp(pair.high, &exponent);
    exponent -= QUOTIENT_BITS;
    mpz_t low;
    mpz_init_set_d(low, ldexp(pair.low, -exponent));
    mpz_set_d(mantissa, ldexp(pair.high, -exponent));
    mpz_add(mantissa, mantissa, low);
    mpz_clear(low);
    return exponent;
}

static void add(const NrArithmetic *self G_GNUC_UNUSED, NrWeights sum, NrWeights term, guint count)
{
    for (guint i = 0; i < count; i++)
        accumulate(sum, i, load(term, i));
}

NR_SPECIALISED void add_products(NrWeights sum, NrWeights left, NrWeights right, guint count,
                                 gboolean is_fused)
{
    if (sum.index && left.index && !right.index) {
        /* The usual case, apart so that the compiler loads the constant factor only once. */
        Pair constant = load(right, 0);
        for (guint i = 0; i < count; i++)
            accumulate(sum, i, multiply(load(left, i), constant, is_fused));
        return;
    }
    for (guint i = 0; i < count; i++)
        accumulate(sum, i, multiply(load(left, i), load(right, i), is_fused));
}

NR_AVX2 static void add_fused_products(NrWeights sum, NrWeights left, NrWeights right, guint count)
{
    add_products(sum, left, right, count, TRUE);
}

static void add_product(const NrArithmetic *self G_GNUC_UNUSED, NrWeights sum, NrWeights left,
                        NrWeights right, guint count)
{
    if (nr_has_avx2())
        add_fused_products(sum, left, right, count);
    else
        add_products(sum, left, right, count, FALSE);
}

NrArithmetic nr_arithmetic_double(void)
{
    return (NrArithmetic){PRECISION, TRUE, NULL,       width, set, nr_arithmetic_plain_chance,
                          get,       add,  add_product};
}
