/* The sdp engine: a sum of disjoint products. See engine.h for the contracts.
 *
 * It is exact, from the diagram of the cuts. Where rounding is allowed and the diagram is not
 * quick, it adds up only the more probable products, and bounds the rest: see bounds/paths.h. */
#pragma once

#include "engine/attempt.h"

gboolean nr_sdp_evaluate(NrAttempt *attempt, mpq_ptr unreliability, GError **error);
NrGradient *nr_sdp_gradient(NrAttempt *attempt, GError **error);
gboolean nr_sdp_bounds(NrAttempt *attempt, GError **error);
