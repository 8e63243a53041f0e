/* The weight of a state: a polynomial that tells how many partial solutions have each order.
 *
 * Its coefficients lie side by side in one long number, each in a field of the same WIDTH in limbs.
 * While no field overflows, a product of such numbers is that of the polynomials (Kronecker
 * substitution). */
#pragma once

#include "cuts/counts.h"

/* All zeros is the polynomial 0. */
typedef struct {
    mp_limb_t *limbs;
    guint low, length; /* the least order, and the number of coefficients */
} NrCountWeight;

/* What the weights of one join have in common. */
typedef struct {
    guint width;
    guint max_order;    /* higher ones are dropped */
    mp_limb_t *scratch; /* for the longest product */
    gsize grown;        /* bytes that the sums have gained; the caller resets it */
} NrCountArithmetic;

/* One solution of this ORDER, with a width of 1. */
NrCountWeight nr_count_weight_of_one(guint order);
/* SUM += A * B, where the least order of that is wanted. Returns the work that it took. */
guint64 nr_count_weight_add_product(NrCountWeight *sum, const NrCountWeight *a,
                                    const NrCountWeight *b, NrCountArithmetic *arithmetic);
/* The coefficients must fit in the new width. */
void nr_count_weight_resize(NrCountWeight *weight, guint width, guint new_width);
/* The length of the largest coefficient. */
guint nr_count_weight_bits(const NrCountWeight *weight, guint width);
void nr_count_weight_read(const NrCountWeight *weight, guint width, NetrelCounts *counts);
