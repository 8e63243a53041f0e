#include "cuts/search.h"

#include "cuts/demand/branch.h"
#include "cuts/demand/search.h"
#include "cuts/listing.h"
#include "cuts/mcv/search.h"
#include "cuts/selection.h"
#include "graph/series.h"

static NrSubproblem *named_subproblem(const NrSeries *series, guint index, const guint *names)
{
    NrSubproblem *subproblem = nr_series_subproblem(series, index);
    for (guint i = 0; names && i < subproblem->problem->n_components; i++)
        subproblem->components[i] = names[subproblem->components[i]];
    return subproblem;
}

static gboolean list_plain_series(const NrSearch *search, const NrSeries *series,
                                  const guint *names)
{
    g_autoptr(NrMcvChain) chain = nr_mcv_chain_new(search);
    for (guint i = 0; i < series->n_subproblems; i++)
        if (!nr_mcv_chain_add(chain, named_subproblem(series, i, names)))
            return FALSE;
    return nr_mcv_chain_finish(chain);
}

static gboolean search_subproblem(const NrSearch *search, const NrSeries *series, guint index,
                                  const guint *names)
{
    g_autoptr(NrSubproblem) subproblem = named_subproblem(series, index, names);
    return search->floor || search->max_order < subproblem->problem->n_components
               ? nr_select_in_subproblem(search, subproblem)
               : nr_list_subproblem(search, subproblem);
}

static gboolean search_series(const NrSearch *search, const NrSeries *series, const guint *names)
{
    if (series->separated)
        return nr_search_emit(search, NULL, 0, NULL);
    if (search->max_order == 0)
        return TRUE;
    for (guint i = 0; i < series->singles->len; i++)
        if (!nr_search_emit(search, &g_array_index(series->singles, guint, i), 1, names))
            return FALSE;
    if (!search->floor && search->max_order == NETREL_NONE && nr_problem_is_plain(series->problem))
        return list_plain_series(search, series, names);
    /* With a floor, lone links go first: they raise it at no cost. */
    for (guint pass = !search->floor; pass < 2; pass++)
        for (guint i = 0; i < series->n_subproblems; i++) {
            gboolean is_early =
                search->floor && series->links.first[i + 1] == series->links.first[i] + 1;
            if (is_early == (pass == 0) && !search_subproblem(search, series, i, names))
                return FALSE;
        }
    return TRUE;
}

/* No cut above a floor has a component that never fails. Without those, perfect edges contract. */
static NrProblem *without_perfect_components(const NrProblem *problem)
{
    NrProblem *result = nr_problem_without_links(problem);
    g_autofree guint *kept = g_new(guint, problem->n_components + 1);
    for (const NrLink *link = problem->links; link < problem->links + problem->n_links; link++) {
        guint count = 0;
        for (guint i = 0; i < link->n_components; i++) {
            kept[count] = nr_link_components(problem, link)[i];
            count += mpq_sgn(problem->fail[kept[count]]) != 0;
        }
        nr_problem_add_link(result, link->from, link->to, link->directed, kept, count);
    }
    return result;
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
    g_autoptr(NrSeries) series = nr_series_new(possible ? possible : problem);
    return search_series(search, series, names);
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
