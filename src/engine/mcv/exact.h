/* The recurrence over the MCVs of a core, in integers. */
#pragma once

#include "engine/circuit.h"
#include "engine/set_list.h"

/* Fills SETS, an empty list of node sets, with what the recurrence runs over. Returns the work of
 * running it; or INFINITY, with an error in the budget, as soon as that is seen to be above
 * CEILING.
 */
double nr_mcv_exact_plan(const NrCircuitCore *core, gboolean for_gradient, NrSetList *sets,
                         double ceiling);
gboolean nr_mcv_exact_solve(const NrCircuitCore *core, const NrSetList *sets);
