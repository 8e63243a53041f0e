/* Dual numbers, or forward-mode differentiation: beside each weight, its derivatives along a few
 * directions. Along a direction, the weight of one event grows for every component at a rate of its
 * own. With k directions, a product takes 2k + 1 of the inner arithmetic.
 *
 * Weights are never negative, but the derivative of 1 - q is. So a derivative by the q's is the
 * difference of two directions with the same rates: that of failing less that of working. */
#pragma once

#include "engine/decomp/weight/scaled.h"

enum {
    NR_DUAL_VALUE, /* the part that is the weight itself; direction i is part i + 1 */
    NR_DUAL_MOST_DIRECTIONS = 3
};

typedef struct {
    NrEvent event;
    /* For each component. In exact arithmetic a rate times the denominator of q must be whole. */
    mpq_t *rates;
} NrDirection;

typedef struct {
    NrArithmetic inner;
    guint n_directions;
    NrDirection directions[NR_DUAL_MOST_DIRECTIONS];
    double spare_bits; /* log2 of how many times larger than 1 a derivative may be */
} NrDual;

/* Returns the direction's part. */
guint nr_dual_add_direction(NrDual *dual, NrEvent event, mpq_t *rates);

/* Its `get` gives the value. Without directions this is the inner arithmetic. */
NrArithmetic nr_arithmetic_dual(const NrDual *dual);

NrScaled nr_dual_part(const NrDual *dual, const guint64 *weight, gsize width, guint part);
