/* A pass of paths.h by the sweep of cuts/demand/border_sweep.h. It merges events where branching on
 * flows cannot, so it goes on where failures are too common for that. */
#pragma once

#include "cuts/demand/border_plan.h"
#include "engine/bounds/events.h"
#include "run/work_budget.h"

/* As nr_paths_enumerate(). */
gboolean nr_sweep_pass(const NrBorderPlan *plan, NrWorkBudget *budget, double threshold,
                       NrPassResult *pass_result, NrComponentShares *shares);
