/* Exact weights as residues, one for each modulus of a batch. A product is then linear in the
 * length of the numbers, and all moduli share the look-up of a key.
 *
 * A residue is a whole number in a double, of either sign and at most 4/5 of its modulus. Vector
 * units multiply doubles exactly, in two halves, with a fused multiply-add. */
#pragma once

#include "engine/decomp/modular/moduli.h"
#include "engine/decomp/weight/arithmetic.h"

typedef enum {
    NR_KERNEL_PLAIN, /* for any processor */
    NR_KERNEL_AVX2,
} NrKernel;

typedef struct {
    guint count; /* a multiple of NR_LANES */
    NrKernel kernel;
    double *moduli, *reciprocals;
    const NrModuli *all; /* where the batch is all of these, so that `get` can be used; or NULL */
} NrLanes;

/* With the fastest kernel that this processor has. */
NrLanes *nr_lanes_new(const guint64 *moduli, guint count);
void nr_lanes_free(NrLanes *lanes);

/* Like the exact arithmetic, it keeps only numerators. */
NrArithmetic nr_arithmetic_modular(const NrLanes *lanes);

/* Writes the weight's residues, each from 0 to below its modulus. */
void nr_lanes_read(const NrLanes *lanes, const guint64 *weight, guint64 *residues);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrLanes, nr_lanes_free)
