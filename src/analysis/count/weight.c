#include "analysis/count/weight.h"

#include "base/bits.h"

#include <string.h>

NrCountWeight nr_count_weight_of_one(guint order)
{
    const mp_limb_t one = 1;
    return (NrCountWeight){g_memdup2(&one, sizeof one), order, 1};
}

/* Gives SUM fields for the orders from LOW up to END. */
static void make_room(NrCountWeight *sum, guint low, guint end, NrCountArithmetic *arithmetic)
{
    gsize width = arithmetic->width;
    if (sum->length > 0) {
        if (low >= sum->low && end <= sum->low + sum->length)
            return;
        end = MAX(end, sum->low + sum->length);
        low = MIN(low, sum->low);
    }
    mp_limb_t *limbs = g_new(mp_limb_t, (end - low) * width);
    memset(limbs, 0, (end - low) * width * sizeof *limbs);
    if (sum->length > 0)
        memcpy(limbs + (sum->low - low) * width, sum->limbs, sum->length * width * sizeof *limbs);
    g_free(sum->limbs);
    arithmetic->grown += (end - low - sum->length) * width * sizeof *limbs;
    *sum = (NrCountWeight){limbs, low, end - low};
}

/* The limbs of its first LENGTH coefficients at most, without leading zeros. */
static mp_size_t size_of(const NrCountWeight *weight, guint length, guint width)
{
    mp_size_t size = (mp_size_t)MIN(weight->length, length) * width;
    while (size > 1 && weight->limbs[size - 1] == 0)
        size--;
    return size;
}

guint64 nr_count_weight_add_product(NrCountWeight *sum, const NrCountWeight *a,
                                    const NrCountWeight *b, NrCountArithmetic *arithmetic)
{
    guint width = arithmetic->width;
    guint low = a->low + b->low;
    g_assert(low <= arithmetic->max_order);
    guint length = MIN(a->length + b->length - 2, arithmetic->max_order - low) + 1;
    make_room(sum, low, low + length, arithmetic);
    mp_limb_t *fields = sum->limbs + (gsize)(low - sum->low) * width;
    mp_size_t room = (mp_size_t)length * width;
    const NrCountWeight *longer = size_of(a, length, width) >= size_of(b, length, width) ? a : b;
    const NrCountWeight *shorter = longer == a ? b : a;
    mp_size_t long_size = size_of(longer, length, width);
    mp_size_t short_size = size_of(shorter, length, width);
    mp_limb_t overflow = 0;
    if (short_size == 1 && shorter->limbs[0] == 1) {
        overflow = mpn_add(fields, fields, room, longer->limbs, long_size);
    } else {
        mpn_mul(arithmetic->scratch, longer->limbs, long_size, shorter->limbs, short_size);
        overflow =
            mpn_add(fields, fields, room, arithmetic->scratch, MIN(room, long_size + short_size));
    }
    g_assert(overflow == 0);
    return (guint64)(long_size * (1 + short_size));
}

void nr_count_weight_resize(NrCountWeight *weight, guint width, guint new_width)
{
    mp_limb_t *limbs = g_new0(mp_limb_t, (gsize)weight->length * new_width);
    for (gsize i = 0; i < weight->length; i++)
        mpn_copyi(limbs + i * new_width, weight->limbs + i * width, MIN(width, new_width));
    g_free(weight->limbs);
    weight->limbs = limbs;
}

guint nr_count_weight_bits(const NrCountWeight *weight, guint width)
{
    for (guint limb = width; limb-- > 0;) {
        mp_limb_t any = 0;
        for (gsize i = 0; i < weight->length; i++)
            any |= weight->limbs[i * width + limb];
        if (any)
            return limb * GMP_NUMB_BITS + nr_highest_bit(any) + 1;
    }
    return 0;
}

void nr_count_weight_read(const NrCountWeight *weight, guint width, NetrelCounts *counts)
{
    for (guint i = 0; i < weight->length; i++) {
        mpz_t view;
        nr_counts_add(counts, weight->low + i,
                      mpz_roinit_n(view, weight->limbs + (gsize)i * width, width));
    }
}
