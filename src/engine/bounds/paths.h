/* Bounds for what decomp cannot take: votes, and networks too wide to split. This is factoring on
 * path sets, with the improbable branches cut off.
 *
 * Either all components of a path set work, or one of them is the first to fail, and then another
 * path set is needed. Those events are disjoint products. The work is about the size of a path set
 * to the power of the failures that matter, and the memory is linear. With a demand
 * the path sets are those of flows (Doulliez and Jamoulle, 1972). */
#pragma once

#include "engine/bounds/events.h"
#include "engine/bounds/interval.h"
#include "run/work_budget.h"

/* Replaces PASS_RESULT by that of a pass which skips the events that are less probable than
 * THRESHOLD. SHARES may be NULL. Errors are left in the budget. */
gboolean nr_paths_enumerate(const NrProblem *problem, NrWorkBudget *budget, double threshold,
                            NrPassResult *pass_result, NrComponentShares *shares);

/* Makes passes until INTERVAL is narrow or no threshold can help, and gives up as soon as they show
 * that the budget is far too small. LAST and SHARES are those of the last pass. */
gboolean nr_paths_narrow(const NrProblem *problem, NrWorkBudget *budget, NrInterval *interval,
                         NrPassResult *last, NrComponentShares *shares);

/* One pass without a limit on its work. */
gboolean nr_paths_pass(const NrProblem *problem, NrRun *run, double threshold,
                       NrPassResult *pass_result, GError **error);
