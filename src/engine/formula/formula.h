/* The shortest sum of disjoint products that a bounded search over orders of the components finds.
 *
 * It starts from sweeps away from either terminal and towards it, and then moves one component at a
 * time for as long as that helps (hill climbing). The search is seeded and counts its work, so a
 * network always gets the same formula. */
#pragma once

#include "engine/formula/products.h"

/* NULL when the budget has an error. */
NrProducts *nr_formula_find(const NrProblem *problem, NrWorkBudget *budget);
