/* The recurrence over the MCVs of a core, in integers. */
#pragma once

#include "engine/circuit.h"
#include "engine/set_list.h"

/* The way forward and back costs about this many times the way forward. */
#define NR_MCV_GRADIENT_PASSES 4

/* Fills SETS, an empty list of node sets, with what the recurrence runs over. Returns the work of
 * running it; or INFINITY, with an error in the budget, as soon as that is seen to be above
 * CEILING.
 */
double nr_mcv_exact_plan(const NrCircuitCore *core, NrSetList *sets, double ceiling);
gboolean nr_mcv_exact_solve(const NrCircuitCore *core, const NrSetList *sets);
