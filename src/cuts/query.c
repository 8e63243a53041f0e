#include "cuts/query.h"

#include "cuts/all_pairs.h"
#include "cuts/ranked/ranking.h"
#include "cuts/search.h"

static const NetrelCutQuery every_cut = {NETREL_CUTS_OF_TARGET, NETREL_NONE, NETREL_NONE};

NetrelCutQuery *netrel_cut_query_new(void)
{
    return g_memdup2(&every_cut, sizeof every_cut);
}

void netrel_cut_query_free(NetrelCutQuery *query)
{
    g_free(query);
}

void netrel_cut_query_set_scope(NetrelCutQuery *query, NetrelCutScope scope)
{
    query->scope = scope;
}

void netrel_cut_query_set_max_order(NetrelCutQuery *query, guint order)
{
    query->max_order = order;
}

void netrel_cut_query_set_top(NetrelCutQuery *query, guint count)
{
    query->top = count;
}

typedef struct {
    const NetrelCutQuery *query;
    NrProblem *problem; /* its terminals change with the scope */
    NrSearch caller;
    guint places_left; /* in the top */
} Job;

static gboolean search_scope(const Job *job, const NrSearch *search)
{
    return job->query->scope == NETREL_CUTS_OF_ALL_PAIRS
               ? nr_search_all_pairs(search, job->problem)
               : nr_search_problem(search, job->problem, NULL);
}

static gboolean emit_most_probable(Job *job)
{
    NetrelCut *cut = job->caller.cut;
    gsize reserved = cut->budget->reserved;
    g_autoptr(NrRanking) ranking = nr_ranking_new(job->query->top);
    NrSearch search = nr_ranking_search(ranking, cut, job->query->max_order);
    gboolean go_on = search_scope(job, &search);
    g_autoptr(GPtrArray) best = nr_ranking_take(ranking);
    for (guint i = 0; go_on && i < best->len; i++) {
        const NrRankedCut *ranked = best->pdata[i];
        job->problem->sources[0] = ranked->source;
        go_on = nr_search_emit(&job->caller, ranked->components, ranked->order, NULL) &&
                nr_work_budget_spend(cut->budget, ranked->order);
    }
    job->places_left = job->query->top - best->len;
    nr_work_budget_release(cut->budget, cut->budget->reserved - reserved);
    return go_on;
}

static gboolean is_impossible(const NrProblem *problem, guint component)
{
    return mpq_sgn(problem->fail[component]) == 0;
}

/* Leaves places open when it is the caller who ends the search. */
static gboolean emit_if_impossible(NetrelCut *cut, gpointer data)
{
    Job *job = data;
    guint order = 0;
    const guint *components = netrel_cut_components(cut, &order);
    for (guint i = 0; i < order; i++)
        if (is_impossible(job->problem, components[i]))
            return job->caller.func(cut, job->caller.data) && --job->places_left > 0;
    return TRUE;
}

/* Cuts of probability 0 tie for the last places, so any will do. */
static gboolean fill_last_places(Job *job)
{
    NrSearch search = {job->caller.cut, emit_if_impossible, job, job->query->max_order, NULL};
    for (guint i = 0; job->places_left && i < job->problem->n_components; i++)
        if (is_impossible(job->problem, i))
            return search_scope(job, &search) || job->places_left == 0;
    return TRUE;
}

static gboolean select_cuts(Job *job)
{
    if (job->query->top == NETREL_NONE)
        return search_scope(job, &job->caller);
    return job->query->top == 0 || (emit_most_probable(job) && fill_last_places(job));
}

static void select_for_all_targets(Job *job)
{
    NrProblem *problem = job->problem;
    NetrelCut *cut = job->caller.cut;
    g_autofree guint8 *is_source = g_new0(guint8, problem->n_nodes);
    for (guint i = 0; i < problem->n_sources; i++)
        is_source[problem->sources[i]] = TRUE;
    for (guint node = 0; node < problem->n_nodes; node++) {
        cut->target = node;
        nr_problem_set_target(problem, node);
        cut->budget->fraction = (double)node / problem->n_nodes;
        if (!is_source[node] && !select_cuts(job))
            return;
    }
}

gboolean nr_cuts_foreach(const NrProblem *problem, const NetrelNetwork *network,
                         const NetrelCutQuery *query, NrRun *run, NetrelCutFunc func, gpointer data,
                         GError **error)
{
    NrWorkBudget budget =
        nr_work_budget_start(run, query->top == NETREL_NONE ? "listing cuts" : "ranking cuts");
    g_autoptr(NrProblem) own = nr_problem_copy(problem, 0, 0);
    g_autoptr(NetrelCut) cut = nr_cut_new(own, &budget);
    cut->network = network;
    if (query->scope == NETREL_CUTS_OF_ALL_PAIRS)
        cut->target = NETREL_NONE;
    Job job = {query, own, {cut, func, data, query->max_order, NULL}, 0};
    if (query->scope == NETREL_CUTS_OF_ALL_TARGETS)
        select_for_all_targets(&job);
    else
        select_cuts(&job);
    return nr_work_budget_finish(&budget, error);
}

static NetrelRequirements requirements_of(const NetrelCutQuery *query)
{
    NetrelRequirements required = query->top == NETREL_NONE ? 0 : NETREL_REQUIRE_FAILURE_DATA;
    if (query->scope != NETREL_CUTS_OF_ALL_PAIRS)
        required |= NETREL_REQUIRE_SOURCE;
    if (query->scope == NETREL_CUTS_OF_TARGET)
        required |= NETREL_REQUIRE_TARGET;
    return required;
}

gboolean netrel_cuts_foreach(const NetrelNetwork *network, const NetrelCutQuery *query,
                             const NetrelOptions *options, NetrelCutFunc func, gpointer user_data,
                             GError **error)
{
    if (!query)
        query = &every_cut;
    g_autoptr(NrProblem) problem = nr_problem_from_network(network, requirements_of(query), error);
    if (!problem)
        return FALSE;
    g_autoptr(NrRun) run = nr_run_new(options);
    return nr_cuts_foreach(problem, network, query, run, func, user_data, error);
}
