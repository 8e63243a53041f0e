/* What a pass that skips nothing would cost, by measurement. A plan's estimate can be ten times
 * too low, and far more with arcs, which is too rough to decide whether a fraction, or all digits
 * of the importances, are worth their time. */
#pragma once

#include "engine/decomp/decomp.h"

/* The work of one such pass up the plan of DECOMP, whose last N_PROBES components are probes.
 * INFINITY above CEILING, or at a limit of the run. Finding out takes less than CEILING, and
 * nothing where even a poor estimate decides. */
double nr_decomp_measured_cost(const NrDecomp *decomp, guint n_probes, double ceiling, NrRun *run);
