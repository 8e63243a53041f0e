/* The gradient from the events of paths.h, with a proven error.
 *
 * With D and U the cut-off weight of the events that say a component is down and up, Birnbaum's
 * measure is D / q - U / p. A pass that skips the weight S misses at most S of Q and S / p of Q0,
 * so a criticality, 1 - Q0 / Q, is off by at most S / (p Q). */
#pragma once

#include "engine/bounds/interval.h"
#include "engine/gradient.h"
#include "run/work_budget.h"

/* Narrows INTERVAL, which no pass has tightened yet, as far as TOLERANCE needs and at least to its
 * gap. The gradient's `error` is TOLERANCE at most. Errors are left in the budget. */
NrGradient *nr_paths_gradient(const NrProblem *problem, NrWorkBudget *budget, NrInterval *interval,
                              double tolerance);
