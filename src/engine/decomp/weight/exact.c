/* Integers of as many limbs as their table's denominator, on GMP's low-level functions. */
#include "engine/decomp/weight/arithmetic.h"

#include <string.h>

G_STATIC_ASSERT(GMP_NUMB_BITS == 64);

/* Up to this many limbs, adding the rows of a product in place beats forming it first. */
enum {
    FEW_LIMBS = 3
};

static gsize width(const NrArithmetic *self G_GNUC_UNUSED, double denominator_bits)
{
    /* The slack covers the rounding in the sum of logarithms. */
    return (gsize)((denominator_bits * (1 + 1e-9) + 0.5) / GMP_NUMB_BITS) + 1;
}

static void set(const NrArithmetic *self G_GNUC_UNUSED, guint64 *weight, gsize words,
                mpz_srcptr numerator, mpz_srcptr denominator G_GNUC_UNUSED)
{
    gsize size = mpz_size(numerator);
    g_assert(size <= words);
    memset(weight, 0, words * sizeof *weight);
    memcpy(weight, mpz_limbs_read(numerator), size * sizeof *weight);
}

static long get(const NrArithmetic *self G_GNUC_UNUSED, const guint64 *weight, gsize words,
                mpz_ptr mantissa)
{
    memcpy(mpz_limbs_write(mantissa, (mp_size_t)words), weight, words * sizeof *weight);
    mpz_limbs_finish(mantissa, (mp_size_t)words);
    return 0;
}

static void add(const NrArithmetic *self G_GNUC_UNUSED, NrWeights sum, NrWeights term, guint count)
{
    for (guint i = 0; i < count; i++) {
        mp_ptr total = (mp_ptr)nr_weight(sum, i);
        mpn_add_n(total, total, (mp_srcptr)nr_weight(term, i), (mp_size_t)sum.width);
    }
}

typedef struct {
    mp_srcptr limbs;
    mp_size_t size;
} Factor;

static inline Factor factor(NrWeights weights, guint i)
{
    Factor number = {(mp_srcptr)nr_weight(weights, i), (mp_size_t)weights.width};
    while (number.size > 0 && number.limbs[number.size - 1] == 0)
        number.size--;
    return number;
}

/* A weight never exceeds its denominator, so no carry runs off the end of TOTAL. */
static inline void add_rows(mp_ptr total, Factor longer, Factor shorter)
{
    for (mp_size_t row = 0; row < shorter.size; row++) {
        mp_limb_t carry = mpn_addmul_1(total + row, longer.limbs, longer.size, shorter.limbs[row]);
        for (mp_ptr limb = total + row + longer.size; carry; limb++) {
            *limb += carry;
            carry = *limb < carry;
        }
    }
}

static void add_product(const NrArithmetic *self G_GNUC_UNUSED, NrWeights sum, NrWeights left,
                        NrWeights right, guint count)
{
    g_autofree mp_ptr product = NULL;
    for (guint i = 0; i < count; i++) {
        Factor first = factor(left, i);
        Factor second = factor(right, i);
        Factor longer = first.size >= second.size ? first : second;
        Factor shorter = first.size >= second.size ? second : first;
        mp_ptr total = (mp_ptr)nr_weight(sum, i);
        if (shorter.size <= FEW_LIMBS) {
            add_rows(total, longer, shorter);
            continue;
        }
        if (!product)
            product = g_new(mp_limb_t, left.width + right.width);
        mp_limb_t top = mpn_mul(product, longer.limbs, longer.size, shorter.limbs, shorter.size);
        mpn_add(total, total, (mp_size_t)sum.width, product, longer.size + shorter.size - !top);
    }
}

NrArithmetic nr_arithmetic_exact(void)
{
    return (NrArithmetic){0,   FALSE, NULL,       width, set, nr_arithmetic_plain_chance,
                          get, add,   add_product};
}
