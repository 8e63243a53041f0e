#include "base/rational.h"

mpz_t *nr_integers_new(gsize count)
{
    mpz_t *integers = g_new(mpz_t, count);
    for (gsize i = 0; i < count; i++)
        mpz_init(integers[i]);
    return integers;
}

void nr_integers_free(mpz_t *integers, gsize count)
{
    for (gsize i = 0; integers && i < count; i++)
        mpz_clear(integers[i]);
    g_free(integers);
}

mpq_t *nr_rationals_new(gsize count)
{
    mpq_t *rationals = g_new(mpq_t, count);
    for (gsize i = 0; i < count; i++)
        mpq_init(rationals[i]);
    return rationals;
}

void nr_rationals_free(mpq_t *rationals, gsize count)
{
    for (gsize i = 0; rationals && i < count; i++)
        mpq_clear(rationals[i]);
    g_free(rationals);
}

void nr_complement(mpq_ptr complement, mpq_srcptr value)
{
    mpz_sub(mpq_numref(complement), mpq_denref(value), mpq_numref(value));
    mpz_set(mpq_denref(complement), mpq_denref(value));
}
