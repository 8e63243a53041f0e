/* The minimal cuts of a problem, by whichever search suits each of its subproblems. */
#pragma once

#include "cuts/cut.h"
#include "graph/subproblem.h"

typedef struct {
    NetrelCut *cut; /* shows each cut to FUNC, and holds the budget */
    NetrelCutFunc func;
    gpointer data;
    guint max_order;  /* or NETREL_NONE */
    mpq_srcptr floor; /* unless NULL, only more probable cuts are wanted, and FUNC may raise it */
} NrSearch;

/* Searches return FALSE when FUNC or the budget has ended them. A few cuts at or below the floor
 * may still come. PROBLEM's components are those of the cut's problem, unless NAMES, which is
 * ascending, gives their numbers there. */
gboolean nr_search_problem(const NrSearch *search, const NrProblem *problem, const guint *names);
/* Each cut of any two nodes, once. It sets the source of PROBLEM, which is the cut's own, to one
 * of a pair that the cut separates. */
gboolean nr_search_all_pairs(const NrSearch *search, NrProblem *problem);

/* Calls FUNC for each minimal cut of PROBLEM. */
gboolean nr_search_all(const NrProblem *problem, NrWorkBudget *budget, NetrelCutFunc func,
                       gpointer data);
/* The number of minimal cuts, or LIMIT + 1 when there are more. */
guint64 nr_search_count(const NrProblem *problem, NrWorkBudget *budget, guint64 limit);

/* Passes on the cut of MEMBERS, as in nr_cut_set_list(). */
static inline gboolean nr_search_emit(const NrSearch *search, const guint *members, guint count,
                                      const guint *names)
{
    nr_cut_set_list(search->cut, members, count, names);
    return search->func(search->cut, search->data);
}
