/* A weight taken out of its arithmetic. */
#pragma once

#include "engine/decomp/weight/arithmetic.h"

/* MANTISSA times two to the EXPONENT; in exact arithmetic, over the table's denominator. */
typedef struct {
    mpz_t mantissa;
    long exponent;
} NrScaled;

NrScaled nr_scaled_of(const NrArithmetic *arithmetic, const guint64 *weight, gsize width);
void nr_scaled_clear(NrScaled *number);
/* -INFINITY for zero. */
double nr_scaled_log2(const NrScaled *number);
void nr_scaled_to_fraction(const NrScaled *number, mpq_ptr fraction);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(NrScaled, nr_scaled_clear)
