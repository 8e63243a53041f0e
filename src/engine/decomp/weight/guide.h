/* Sizes that decide what a pass skips, for problems where the weights themselves cannot.
 *
 * A weight leaves out the shared components that links outside its subtree carry, so it overstates
 * how likely its state is. And a state of weight 0 still counts in the derivative by a component
 * that never fails. So a guided weight starts with one more double, its size: the whole probability
 * of its state, with every chance raised to a floor. */
#pragma once

#include "engine/decomp/weight/arithmetic.h"

typedef struct {
    NrArithmetic inner; /* of fixed width */
    double floor;
    guint first_probe, n_probes; /* components with a floor of their own */
} NrGuide;

/* That floor. It is as high as it can be while all probes together add a factor of e to a size. */
static inline double nr_probe_chance(guint n_probes)
{
    return 1.0 / n_probes;
}

/* A size, and then a weight of the guide's inner arithmetic. */
NrArithmetic nr_arithmetic_guided(const NrGuide *guide);

/* What sizes take for the chance of EVENT, in a component that fails with probability FAIL. */
double nr_guide_chance(double floor, mpq_srcptr fail, NrEvent event);

static inline void nr_guide_scale(guint64 *weight, double factor)
{
    *(NrWeightDouble *)weight *= factor;
}
