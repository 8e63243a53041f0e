#include "cuts/search.h"

#include "cuts/by_series.h"
#include "cuts/demand/branch.h"
#include "cuts/demand/search.h"
#include "cuts/listing.h"
#include "cuts/selection.h"
#include "graph/decision.h"
#include "graph/series.h"

/* No cut above a floor has a component that never fails. Without those, perfect edges contract. */
static NrProblem *without_perfect_components(const NrProblem *problem)
{
    g_autofree guint8 *decisions = g_new0(guint8, problem->n_components + 1);
    for (guint component = 0; component < problem->n_components; component++)
        if (mpq_sgn(problem->fail[component]) == 0)
            decisions[component] = NR_DECIDED_UP;
    return nr_problem_given(problem, decisions);
}

static gboolean select_or_list(const NrSearch *search, const NrSubproblem *subproblem)
{
    return search->floor || search->max_order < subproblem->problem->n_components
               ? nr_select_in_subproblem(search, subproblem)
               : nr_list_subproblem(search, subproblem);
}

gboolean nr_search_problem(const NrSearch *search, const NrProblem *problem, const guint *names)
{
    if (!nr_work_budget_spend(search->cut->budget, nr_series_work(problem)))
        return FALSE;
    if (problem->demand) {
        g_assert(!names);
        return nr_search_shortfalls(search, problem);
    }
    g_autoptr(NrProblem) possible = search->floor ? without_perfect_components(problem) : NULL;
    return nr_search_by_series(search, possible ? possible : problem, names, select_or_list);
}

gboolean nr_search_all(const NrProblem *problem, NrWorkBudget *budget, NetrelCutFunc func,
                       gpointer data)
{
    g_autoptr(NetrelCut) cut = nr_cut_new(problem, budget);
    NrSearch search = {cut, func, data, NETREL_NONE, NULL};
    return problem->demand ? nr_branch_on_flows(&search, problem)
                           : nr_search_problem(&search, problem, NULL);
}

guint64 nr_search_count(const NrProblem *problem, NrWorkBudget *budget, guint64 limit)
{
    guint64 left = limit + 1;
    return nr_search_all(problem, budget, nr_count_down, &left) ? limit + 1 - left : limit + 1;
}
