/* What to try when an engine cannot finish. */
#pragma once

#include "model/problem.h"
#include "run/run.h"

/* Adds to an error of METHOD, if it is about a limit or the model, what can help. */
void nr_advise(const NrProblem *problem, NrRun *run, NetrelMethod method, GError **error);
/* The same beside bounds whose relative GAP is known. A gap that was reached is sure to be reached
 * again, so that is the one to name. */
void nr_advise_beside_bounds(const NrProblem *problem, NrRun *run, NetrelMethod method, double gap,
                             GError **error);
