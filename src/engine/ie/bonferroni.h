/* The Bonferroni bounds: inclusion-exclusion stopped after its first and second terms.
 *
 * With S1 the sum of the minimal cuts' probabilities, and S2 that of both cuts of each pair being
 * down, S1 - S2 <= Q <= S1. The time is quadratic in the cuts. */
#pragma once

#include "model/problem.h"
#include "run/run.h"

/* Sets SUMS to S1 and S1 - S2, exactly. FALSE where that would take long, or the run is stopped. */
gboolean nr_bonferroni_bounds(const NrProblem *problem, NrRun *run, mpq_t sums[2]);
