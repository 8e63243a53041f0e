/* The arithmetic of a table's weights. All the rest of the engine is the same for each. */
#pragma once

#include <glib.h>
#include <gmp.h>

/* A flat array of weights of WIDTH words each, seen through INDEX. Zero is all bits clear. */
typedef struct {
    guint64 *words;
    gsize width;
    const guint32 *index; /* NULL repeats the first weight */
} NrWeights;

typedef struct NrArithmetic NrArithmetic;

struct NrArithmetic {
    /* An operation is off by at most 2^-precision of its result; 0 means exact. */
    guint precision;
    gboolean underflows; /* which adds up to NR_UNDERFLOW_ERROR to that */
    /* The words of a weight whose exact denominator has DENOMINATOR_BITS. */
    gsize (*width)(const NrArithmetic *self, double denominator_bits);
    /* Exact arithmetic keeps only the numerator: all weights of a table have one denominator. */
    void (*set)(guint64 *weight, gsize width, mpz_srcptr numerator, mpz_srcptr denominator);
    /* The weight is MANTISSA times two to the power of the result. */
    long (*get)(const guint64 *weight, gsize width, mpz_ptr mantissa);
    /* sum[i] += term[i] for i below COUNT, in that order. Both have the same width. */
    void (*add)(NrWeights sum, NrWeights term, guint count);
    /* sum[i] += left[i] * right[i], likewise. */
    void (*add_product)(NrWeights sum, NrWeights left, NrWeights right, guint count);
};

/* Integers over the product of the components' denominators. */
NrArithmetic nr_arithmetic_exact(void);
/* Pairs of doubles. */
NrArithmetic nr_arithmetic_double(void);
/* Floating point of PRECISION bits, a multiple of 64, that cannot underflow. */
NrArithmetic nr_arithmetic_wide(guint precision);

#define NR_UNDERFLOW_ERROR 0x1p-1000

static inline guint64 *nr_weight(NrWeights weights, guint i)
{
    return weights.index ? weights.words + weights.index[i] * weights.width : weights.words;
}

/* The leading double of weight number INDEX in an array of the double arithmetic. */
static inline double nr_weight_size(const guint64 *words, gsize index)
{
    union {
        guint64 word;
        double value;
    } leading = {words[2 * index]};
    return leading.value;
}
