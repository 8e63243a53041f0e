/* decomp as a row of the table of engines; engine.h describes these functions. The attempt's plan
 * is an NrDecomp, which the estimate makes and the others need. */
#pragma once

#include "engine/attempt.h"
#include "engine/decomp/decomp.h"

double nr_decomp_row_estimate(NrAttempt *attempt, double ceiling, GError **error);
gboolean nr_decomp_row_evaluate(NrAttempt *attempt, mpq_ptr unreliability, GError **error);
NrGradient *nr_decomp_row_gradient(NrAttempt *attempt, GError **error);
gboolean nr_decomp_row_bounds(NrAttempt *attempt, GError **error);
