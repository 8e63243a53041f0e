#include "cuts/search.h"

#include "cuts/mcv/search.h"
#include "cuts/provan_shier.h"
#include "cuts/ranked/branch.h"
#include "graph/series.h"

#include <math.h>

enum {
    MAX_LINKS_TO_SIFT = 128,
    MAX_CUTS_TO_SIFT = 1 << 22
};

/* Only edges, each with a component of its own and no other. */
static gboolean is_plain(const NrProblem *problem)
{
    for (guint link = 0; link < problem->n_links; link++)
        if (problem->links[link].n_components != 1 || problem->links[link].directed)
            return FALSE;
    return !nr_problem_has_shared_components(problem) && !nr_problem_has_votes(problem);
}

static NrSubproblem *named_subproblem(const NrSeries *series, guint index, const guint *names)
{
    NrSubproblem *subproblem = nr_series_subproblem(series, index);
    for (guint i = 0; names && i < subproblem->problem->n_components; i++)
        subproblem->components[i] = names[subproblem->components[i]];
    return subproblem;
}

/* Takes over SUBPROBLEM. */
static gboolean list_subproblem(const NrSearch *search, NrSubproblem *subproblem)
{
    if (is_plain(subproblem->problem)) {
        g_autoptr(NrMcvChain) chain = nr_mcv_chain_new(search);
        return nr_mcv_chain_add(chain, subproblem) && nr_mcv_chain_finish(chain);
    }
    gboolean go_on = nr_provan_shier_search(search, subproblem);
    nr_subproblem_free(subproblem);
    return go_on;
}

static gboolean sift(NetrelCut *cut, gpointer data)
{
    const NrSearch *search = data;
    return netrel_cut_order(cut) > search->max_order || search->func(cut, search->data);
}

/* A cut found by flows costs as much as a thousand that are just listed, and there are more of them
 * the higher the order. So a subproblem with few cuts in all is listed, and its cuts are sifted. */
// NOLINTNEXTLINE(misc-no-recursion): the count has no bounds, so it does not come back here
static gboolean has_few_cuts(const NrSearch *search, const NrProblem *problem)
{
    if (search->floor || problem->n_links > MAX_LINKS_TO_SIFT)
        return FALSE;
    guint64 few = (guint64)MIN(pow(3, search->max_order), MAX_CUTS_TO_SIFT);
    return problem->n_links == 1 || nr_search_count(problem, search->cut->budget, few) <= few;
}

/* Takes over SUBPROBLEM. */
// NOLINTNEXTLINE(misc-no-recursion)
static gboolean search_subproblem(const NrSearch *search, NrSubproblem *subproblem)
{
    if (!search->floor && search->max_order >= subproblem->problem->n_components)
        return list_subproblem(search, subproblem);
    if (has_few_cuts(search, subproblem->problem)) {
        NrSearch sifted = {search->cut, sift, (gpointer)search, NETREL_NONE, NULL};
        return list_subproblem(&sifted, subproblem);
    }
    gboolean go_on = nr_branch_search(search, subproblem);
    nr_subproblem_free(subproblem);
    return go_on;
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

// NOLINTNEXTLINE(misc-no-recursion)
gboolean nr_search_problem(const NrSearch *search, const NrProblem *problem, const guint *names)
{
    if (!nr_work_budget_spend(search->cut->budget, nr_series_work(problem)))
        return FALSE;
    g_autoptr(NrSeries) series = nr_series_new(problem);
    if (series->separated)
        return nr_search_emit(search, NULL, 0, NULL);
    if (search->max_order == 0)
        return TRUE;
    for (guint i = 0; i < series->singles->len; i++)
        if (!nr_search_emit(search, &g_array_index(series->singles, guint, i), 1, names))
            return FALSE;
    if (!search->floor && search->max_order == NETREL_NONE && is_plain(series->problem))
        return list_plain_series(search, series, names);
    for (guint i = 0; i < series->n_subproblems; i++)
        if (!search_subproblem(search, named_subproblem(series, i, names)))
            return FALSE;
    return TRUE;
}

// NOLINTNEXTLINE(misc-no-recursion)
gboolean nr_search_all(const NrProblem *problem, NrWorkBudget *budget, NetrelCutFunc func,
                       gpointer data)
{
    g_autoptr(NetrelCut) cut = nr_cut_new(problem, budget);
    NrSearch search = {cut, func, data, NETREL_NONE, NULL};
    return nr_search_problem(&search, problem, NULL);
}

static gboolean count_down(G_GNUC_UNUSED NetrelCut *cut, gpointer data)
{
    guint64 *left = data;
    return --*left > 0;
}

// NOLINTNEXTLINE(misc-no-recursion)
guint64 nr_search_count(const NrProblem *problem, NrWorkBudget *budget, guint64 limit)
{
    guint64 left = limit + 1;
    return nr_search_all(problem, budget, count_down, &left) ? limit + 1 - left : limit + 1;
}
