#include "engine/decomp/weight/scaled.h"

#include "base/logarithm.h"

NrScaled nr_scaled_of(const NrArithmetic *arithmetic, const guint64 *weight, gsize width)
{
    NrScaled number;
    mpz_init(number.mantissa);
    number.exponent = arithmetic->get(arithmetic, weight, width, number.mantissa);
    return number;
}

void nr_scaled_clear(NrScaled *number)
{
    mpz_clear(number->mantissa);
}

double nr_scaled_log2(const NrScaled *number)
{
    return nr_log10_integer(number->mantissa) * log2(10) + (double)number->exponent;
}

void nr_scaled_to_fraction(const NrScaled *number, mpq_ptr fraction)
{
    mpq_set_z(fraction, number->mantissa);
    if (number->exponent < 0)
        mpq_div_2exp(fraction, fraction, (mp_bitcnt_t)-number->exponent);
    else
        mpq_mul_2exp(fraction, fraction, (mp_bitcnt_t)number->exponent);
}
