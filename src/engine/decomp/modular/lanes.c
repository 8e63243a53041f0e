/* To reduce x = s + a b modulo m: take the quotient k as x / m in floating point, rounded to a
 * whole number, and then x - k m exactly. With a, b and s within 4/5 m and m below 2^50, the four
 * roundings at most move the quotient by under 0.27, so the result is again within 4/5 m. */
#include "engine/decomp/modular/lanes.h"

#include "engine/decomp/specialised.h"

#include <string.h>
#ifdef __x86_64__
#include <immintrin.h>
#endif

enum {
    DIGIT_BITS = 48,     /* so that a digit, and its base, are residues as they are */
    PREFETCHED_ROWS = 4, /* ahead of the one in hand */
};

/* Adding this leaves no bits for a fraction. */
static const double ROUNDER = 0x1.8p52;

static inline NrWeightDouble *residues_of(NrWeights weights, guint i)
{
    return (NrWeightDouble *)nr_weight(weights, i);
}

/* The remainder is small, so it comes out right in integers that wrap around. */
static inline double multiply_add(const NrLanes *lanes, guint lane, double s, double a, double b)
{
    double quotient = (a * b + s) * lanes->reciprocals[lane] + ROUNDER - ROUNDER;
    return (double)(gint64)((guint64)(gint64)a * (guint64)(gint64)b + (guint64)(gint64)s -
                            (guint64)(gint64)quotient * (guint64)(gint64)lanes->moduli[lane]);
}

static void plain_add(const NrLanes *lanes, NrWeights sum, NrWeights term, guint count)
{
    for (guint i = 0; i < count; i++) {
        NrWeightDouble *s = residues_of(sum, i);
        const NrWeightDouble *a = residues_of(term, i);
        for (guint lane = 0; lane < lanes->count; lane++) {
            double total = s[lane] + a[lane];
            double quotient = total * lanes->reciprocals[lane] + ROUNDER - ROUNDER;
            s[lane] = total - quotient * lanes->moduli[lane];
        }
    }
}

static void plain_add_product(const NrLanes *lanes, NrWeights sum, NrWeights left, NrWeights right,
                              guint count)
{
    for (guint i = 0; i < count; i++) {
        NrWeightDouble *s = residues_of(sum, i);
        const NrWeightDouble *a = residues_of(left, i);
        const NrWeightDouble *b = residues_of(right, i);
        for (guint lane = 0; lane < lanes->count; lane++)
            s[lane] = multiply_add(lanes, lane, s[lane], a[lane], b[lane]);
    }
}

#ifdef __x86_64__
/* Without RIGHT, it only adds LEFT. */
NR_AVX2 NR_SPECIALISED void avx2_accumulate(const NrLanes *lanes, NrWeights sum, NrWeights left,
                                            const NrWeights *right, guint count)
{
    const __m256d rounder = _mm256_set1_pd(ROUNDER);
    const double *moduli = lanes->moduli;
    const double *reciprocals = lanes->reciprocals;
    const gsize n_lanes = lanes->count;
    for (guint i = 0; i < count; i++) {
        double *s = (double *)nr_weight(sum, i);
        const double *a = (const double *)nr_weight(left, i);
        const double *b = right ? (const double *)nr_weight(*right, i) : NULL;
        const guint64 *later_s = nr_weight(sum, MIN(i + PREFETCHED_ROWS, count - 1));
        const guint64 *later_a = nr_weight(left, MIN(i + PREFETCHED_ROWS, count - 1));
        for (gsize lane = 0; lane < n_lanes; lane += NR_LANES) {
            __builtin_prefetch(later_s + lane);
            __builtin_prefetch(later_a + lane);
            __m256d high = _mm256_loadu_pd(a + lane);
            __m256d low = _mm256_loadu_pd(s + lane);
            __m256d rough = low;
            if (right) {
                __m256d first = high;
                __m256d second = _mm256_loadu_pd(b + lane);
                high = first * second;
                low += _mm256_fmsub_pd(first, second, high);
            }
            __m256d quotient =
                _mm256_fmadd_pd(rough + high, _mm256_loadu_pd(reciprocals + lane), rounder) -
                rounder;
            _mm256_storeu_pd(
                s + lane, _mm256_fnmadd_pd(quotient, _mm256_loadu_pd(moduli + lane), high) + low);
        }
    }
}

NR_AVX2 static void avx2_add(const NrLanes *lanes, NrWeights sum, NrWeights term, guint count)
{
    avx2_accumulate(lanes, sum, term, NULL, count);
}

NR_AVX2 static void avx2_add_product(const NrLanes *lanes, NrWeights sum, NrWeights left,
                                     NrWeights right, guint count)
{
    avx2_accumulate(lanes, sum, left, &right, count);
}
#endif

static const struct {
    void (*add)(const NrLanes *lanes, NrWeights sum, NrWeights term, guint count);
    void (*add_product)(const NrLanes *lanes, NrWeights sum, NrWeights left, NrWeights right,
                        guint count);
} kernels[] = {
    [NR_KERNEL_PLAIN] = {plain_add, plain_add_product},
#ifdef __x86_64__
    [NR_KERNEL_AVX2] = {avx2_add, avx2_add_product},
#endif
};

NrLanes *nr_lanes_new(const guint64 *moduli, guint count)
{
    g_assert(count > 0 && count % NR_LANES == 0);
    NrLanes *lanes = g_new(NrLanes, 1);
    *lanes = (NrLanes){count, nr_has_avx2() ? NR_KERNEL_AVX2 : NR_KERNEL_PLAIN,
                       g_new(double, count), g_new(double, count), NULL};
    for (guint lane = 0; lane < count; lane++) {
        lanes->moduli[lane] = (double)moduli[lane];
        lanes->reciprocals[lane] = 1 / lanes->moduli[lane];
    }
    return lanes;
}

void nr_lanes_free(NrLanes *lanes)
{
    if (!lanes)
        return;
    g_free(lanes->moduli);
    g_free(lanes->reciprocals);
    g_free(lanes);
}

void nr_lanes_read(const NrLanes *lanes, const guint64 *weight, guint64 *residues)
{
    for (guint lane = 0; lane < lanes->count; lane++) {
        double residue = ((const NrWeightDouble *)weight)[lane];
        residues[lane] = (guint64)(residue < 0 ? residue + lanes->moduli[lane] : residue);
    }
}

static gsize width(const NrArithmetic *self, double denominator_bits)
{
    const NrLanes *lanes = self->context;
    g_assert(!lanes->all || nr_moduli_needed(denominator_bits) <= lanes->count);
    return lanes->count;
}

static void add(const NrArithmetic *self, NrWeights sum, NrWeights term, guint count)
{
    const NrLanes *lanes = self->context;
    kernels[lanes->kernel].add(lanes, sum, term, count);
}

static void add_product(const NrArithmetic *self, NrWeights sum, NrWeights left, NrWeights right,
                        guint count)
{
    const NrLanes *lanes = self->context;
    kernels[lanes->kernel].add_product(lanes, sum, left, right, count);
}

static void fill(const NrLanes *lanes, guint64 *weight, guint64 value)
{
    for (guint lane = 0; lane < lanes->count; lane++)
        ((NrWeightDouble *)weight)[lane] = (double)value;
}

static guint64 digit_of(mpz_srcptr number, gsize place)
{
    mp_size_t limb = (mp_size_t)(place * DIGIT_BITS / GMP_NUMB_BITS);
    guint shift = place * DIGIT_BITS % GMP_NUMB_BITS;
    guint64 bits = mpz_getlimbn(number, limb) >> shift;
    if (shift > 0)
        bits |= mpz_getlimbn(number, limb + 1) << (GMP_NUMB_BITS - shift);
    return bits & ((G_GUINT64_CONSTANT(1) << DIGIT_BITS) - 1);
}

/* Horner's rule, in all lanes at once. */
static void set(const NrArithmetic *self, guint64 *weight, gsize words G_GNUC_UNUSED,
                mpz_srcptr numerator, mpz_srcptr denominator G_GNUC_UNUSED)
{
    const NrLanes *lanes = self->context;
    g_assert(mpz_sgn(numerator) >= 0);
    gsize place = (mpz_sizeinbase(numerator, 2) - 1) / DIGIT_BITS;
    fill(lanes, weight, digit_of(numerator, place));
    if (place == 0)
        return;
    g_autofree guint64 *base = g_new(guint64, 2 * (gsize)lanes->count);
    guint64 *higher = base + lanes->count;
    fill(lanes, base, G_GUINT64_CONSTANT(1) << DIGIT_BITS);
    while (place-- > 0) {
        memcpy(higher, weight, lanes->count * sizeof *weight);
        fill(lanes, weight, digit_of(numerator, place));
        add_product(self, (NrWeights){.words = weight}, (NrWeights){.words = higher},
                    (NrWeights){.words = base}, 1);
    }
}

static long get(const NrArithmetic *self, const guint64 *weight, gsize words G_GNUC_UNUSED,
                mpz_ptr mantissa)
{
    const NrLanes *lanes = self->context;
    g_assert(lanes->all);
    g_autofree guint64 *residues = g_new(guint64, lanes->count);
    nr_lanes_read(lanes, weight, residues);
    nr_moduli_combine(lanes->all, residues, mantissa);
    return 0;
}

NrArithmetic nr_arithmetic_modular(const NrLanes *lanes)
{
    return (NrArithmetic){0,   FALSE, lanes,      width, set, nr_arithmetic_plain_chance,
                          get, add,   add_product};
}
