/* The minimal cuts of a problem, by whichever search suits each of its subproblems. */
#pragma once

#include "cuts/request.h"

/* PROBLEM's components are those of the cut's problem, unless NAMES, which is ascending, gives
 * their numbers there. */
gboolean nr_search_problem(const NrSearch *search, const NrProblem *problem, const guint *names);

/* Calls FUNC for each minimal cut of PROBLEM. With a demand, a cut has all the steps that are down,
 * and is found by flows alone, so that it can check the diagram. */
gboolean nr_search_all(const NrProblem *problem, NrWorkBudget *budget, NetrelCutFunc func,
                       gpointer data);
/* The number of minimal cuts, or LIMIT + 1 when there are more. */
guint64 nr_search_count(const NrProblem *problem, NrWorkBudget *budget, guint64 limit);
