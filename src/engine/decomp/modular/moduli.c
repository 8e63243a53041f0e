#include "engine/decomp/modular/moduli.h"

#include "base/rational.h"

#include <math.h>

enum {
    FIRST_WINDOW = 256
};

/* Less than the logarithm of any modulus. */
static const double BITS_OF_A_MODULUS = NR_MODULUS_BITS - 0.001;

double nr_moduli_needed(double bits)
{
    /* The slack covers the rounding in a sum of logarithms. */
    return NR_LANES * ceil((bits * (1 + 1e-9) + 1) / BITS_OF_A_MODULUS / NR_LANES);
}

/* Sieves the WINDOW numbers below two to the NR_MODULUS_BITS by all primes below WINDOW. A common
 * factor of two that remain would divide their difference, so they have none; and since a pass
 * never divides, that is all it needs of primes. FALSE when fewer than COUNT remain. */
static gboolean sieve(gsize window, guint64 *values, guint count)
{
    const guint64 top = (G_GUINT64_CONSTANT(1) << NR_MODULUS_BITS) - 1;
    g_autofree guint8 *is_composite = g_new0(guint8, window);
    g_autofree guint8 *has_small_factor = g_new0(guint8, window); /* by distance from the top */
    for (gsize prime = 2; prime < window; prime++) {
        if (is_composite[prime])
            continue;
        for (gsize multiple = prime * prime; multiple < window; multiple += prime)
            is_composite[multiple] = TRUE;
        for (gsize distance = top % prime; distance < window; distance += prime)
            has_small_factor[distance] = TRUE;
    }
    guint found = 0;
    for (gsize distance = 0; distance < window && found < count; distance++)
        if (!has_small_factor[distance])
            values[found++] = top - distance;
    return found == count;
}

/* A remainder tree: going down, each node gets the product of all moduli outside it, reduced by
 * its own. */
static void invert_cofactors(NrModuli *moduli)
{
    gsize n_nodes = 2 * (gsize)moduli->count;
    mpz_t *cofactors = nr_integers_new(n_nodes);
    mpz_set_ui(cofactors[1], 1);
    for (gsize node = 2; node < n_nodes; node++) {
        mpz_mul(cofactors[node], cofactors[node / 2], moduli->products[node ^ 1]);
        mpz_mod(cofactors[node], cofactors[node], moduli->products[node]);
    }
    for (gsize node = moduli->count; node < n_nodes; node++) {
        gboolean is_coprime = mpz_invert(cofactors[node], cofactors[node], moduli->products[node]);
        g_assert(is_coprime);
        moduli->inverses[node - moduli->count] = mpz_get_ui(cofactors[node]);
    }
    nr_integers_free(cofactors, n_nodes);
}

NrModuli *nr_moduli_new(guint count)
{
    g_assert(count >= NR_LANES && count <= NR_MOST_MODULI);
    NrModuli *moduli = g_new(NrModuli, 1);
    *moduli = (NrModuli){count, g_new(guint64, count), nr_integers_new(2 * (gsize)count),
                         g_new(guint64, count)};
    for (gsize window = FIRST_WINDOW; !sieve(window, moduli->values, count);)
        window *= 2;
    for (gsize i = 0; i < count; i++)
        mpz_set_ui(moduli->products[count + i], moduli->values[i]);
    for (gsize node = count - 1; node > 0; node--)
        mpz_mul(moduli->products[node], moduli->products[2 * node], moduli->products[2 * node + 1]);
    invert_cofactors(moduli);
    return moduli;
}

void nr_moduli_free(NrModuli *moduli)
{
    if (!moduli)
        return;
    nr_integers_free(moduli->products, 2 * (gsize)moduli->count);
    g_free(moduli->values);
    g_free(moduli->inverses);
    g_free(moduli);
}

/* Sets SUM to that of residue x inverse x the product of the other moduli under NODE. SPARE has an
 * integer for each level below.
 * NOLINTNEXTLINE(misc-no-recursion): as deep as the logarithm of the count */
static void combine(const NrModuli *moduli, const guint64 *residues, gsize node, mpz_ptr sum,
                    mpz_t *spare)
{
    if (node >= moduli->count) {
        gsize i = node - moduli->count;
        __extension__ unsigned __int128 product = residues[i];
        mpz_set_ui(sum, (guint64)(product * moduli->inverses[i] % moduli->values[i]));
        return;
    }
    combine(moduli, residues, 2 * node, *spare, spare + 1);
    mpz_mul(sum, *spare, moduli->products[2 * node + 1]);
    combine(moduli, residues, 2 * node + 1, *spare, spare + 1);
    mpz_addmul(sum, *spare, moduli->products[2 * node]);
}

void nr_moduli_combine(const NrModuli *moduli, const guint64 *residues, mpz_ptr integer)
{
    gsize levels = g_bit_storage(moduli->count);
    mpz_t *spare = nr_integers_new(levels);
    combine(moduli, residues, 1, integer, spare);
    mpz_mod(integer, integer, moduli->products[1]);
    nr_integers_free(spare, levels);
}
