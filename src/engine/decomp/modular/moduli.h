/* A residue number system: moduli of 50 bits, and the way back from residues to an integer by the
 * Chinese remainder theorem. An integer below the moduli's product is determined by its residues,
 * so the result is proven, and not merely likely. */
#pragma once

#include <glib.h>
#include <gmp.h>

enum {
    NR_MODULUS_BITS = 50, /* each is just below two to this power */
    NR_LANES = 4,         /* moduli in a vector */
    NR_MOST_MODULI = 1 << 20,
};

typedef struct {
    guint count;
    guint64 *values; /* falling, and pairwise coprime */
    /* A binary tree of products: node 1 is that of all, and node `count` + i is modulus i. */
    mpz_t *products;
    guint64 *inverses; /* for each modulus, of the product of the others */
} NrModuli;

/* How many moduli, in whole vectors, it takes for their product to exceed two to the BITS. */
double nr_moduli_needed(double bits);

/* COUNT is at most NR_MOST_MODULI. The same count always gives the same moduli. */
NrModuli *nr_moduli_new(guint count);
void nr_moduli_free(NrModuli *moduli);

/* Sets INTEGER to the least one, from 0, with these RESIDUES. O(M(n) log n) for n moduli. */
void nr_moduli_combine(const NrModuli *moduli, const guint64 *residues, mpz_ptr integer);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrModuli, nr_moduli_free)
