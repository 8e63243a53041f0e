/* The ie engine: inclusion-exclusion over the minimal cuts. See engine.h for the contract. */
#pragma once

#include "engine/attempt.h"

/* Always exact. */
gboolean nr_ie_evaluate(NrAttempt *attempt, mpq_ptr unreliability, GError **error);
