/* Q for every node from one pass. A new target is joined to each node by a probe, a link that
 * always fails. Given that just one probe works after all, the new target fares as that probe's
 * node does, and the backward pass gives Q under every such condition at once. */
#include "engine/advice.h"
#include "engine/decomp/decomp.h"
#include "engine/engine.h"
#include "engine/evaluate.h"
#include "graph/adjacency.h"

#include <math.h>
#include <netrel/error.h>

enum {
    MOST_DENSE_NODES = 64
};

static void free_result(gpointer result)
{
    netrel_result_free(result);
}

static gboolean can_work(const NrProblem *problem, const NrLink *link)
{
    for (guint i = 0; i < link->n_components; i++)
        if (mpq_cmp_ui(problem->fail[nr_link_components(problem, link)[i]], 1, 1) == 0)
            return FALSE;
    return TRUE;
}

typedef enum {
    UNREACHABLE,
    REACHABLE,
    SOURCE
} Standing;

static guint8 *standings_of(const NrProblem *problem)
{
    g_autoptr(NrProblem) possible = nr_problem_new(problem->n_nodes, 0);
    for (const NrLink *link = problem->links; link < problem->links + problem->n_links; link++)
        if (can_work(problem, link))
            nr_problem_add_link(possible, link->from, link->to, link->directed, NULL, 0);
    g_auto(NrAdjacency) out = nr_adjacency_make(possible, NR_LINKS_OUT);
    guint8 *standings = g_new0(guint8, problem->n_nodes);
    g_autofree guint *order = g_new(guint, problem->n_nodes);
    for (guint i = 0; i < problem->n_sources; i++)
        if (!standings[problem->sources[i]])
            nr_adjacency_walk(&out, problem->sources[i], standings, order);
    for (guint i = 0; i < problem->n_sources; i++)
        standings[problem->sources[i]] = SOURCE;
    return standings;
}

/* The probe of node i is the component after the problem's own, plus i. */
static NrProblem *with_probes(const NrProblem *problem, const guint8 *standings, mpq_srcptr always)
{
    NrProblem *probed = nr_problem_copy(problem, 1, problem->n_nodes);
    nr_problem_set_target(probed, problem->n_nodes);
    for (guint node = 0; node < problem->n_nodes; node++) {
        guint probe = problem->n_components + node;
        probed->fail[probe] = always;
        if (standings[node] == REACHABLE)
            nr_problem_add_link(probed, node, nr_problem_target(probed), TRUE, &probe, 1);
    }
    return probed;
}

static gboolean share_one_pass(const NrProblem *problem, NrDecomp *decomp, NrRun *run,
                               const guint8 *standings, GPtrArray *results, GError **error)
{
    g_autoptr(NrGradient) gradient = nr_decomp_gradient(decomp, run, problem->n_components, error);
    for (guint node = 0; gradient && node < problem->n_nodes; node++) {
        guint probe = problem->n_components + node;
        if (standings[node] == SOURCE)
            continue;
        results->pdata[node] = nr_result_for(problem, run, NETREL_METHOD_DECOMP);
        nr_result_set_quotients(results->pdata[node], gradient->given_up[probe],
                                gradient->birnbaum[probe], gradient->denominator);
    }
    return gradient != NULL;
}

static gboolean evaluate_one_by_one(const NrProblem *problem, NrRun *run, const guint8 *standings,
                                    GPtrArray *results, GError **error)
{
    g_autoptr(NrProblem) aimed = nr_problem_copy(problem, 0, 0);
    for (guint node = 0; node < problem->n_nodes; node++) {
        if (standings[node] == SOURCE)
            continue;
        nr_problem_set_target(aimed, node);
        results->pdata[node] = nr_evaluate(aimed, run, error);
        if (!results->pdata[node])
            return FALSE;
    }
    return TRUE;
}

gboolean nr_targets_can_share(const NrProblem *problem, const NetrelOptions *options)
{
    return !options->bounded && !options->verify && nr_decomp_supports(problem, NULL) &&
           (options->method == NETREL_METHOD_AUTO || options->method == NETREL_METHOD_DECOMP);
}

/* In a dense network, mcv for each target in turn can beat the shared pass. */
static double cost_one_by_one(const NrProblem *problem, NrRun *run, const guint8 *standings,
                              double ceiling)
{
    if (nr_run_options(run)->method != NETREL_METHOD_AUTO || problem->n_nodes > MOST_DENSE_NODES)
        return INFINITY;
    g_autoptr(NrProblem) aimed = nr_problem_copy(problem, 0, 0);
    double total = 0;
    for (guint node = 0; node < problem->n_nodes && total < ceiling; node++)
        if (standings[node] == REACHABLE) {
            nr_problem_set_target(aimed, node);
            total += nr_engine_cost(NETREL_METHOD_MCV, aimed, run, ceiling - total);
        }
    return total;
}

static gboolean evaluate_together(const NrProblem *problem, NrRun *run, const guint8 *standings,
                                  mpq_srcptr always, GPtrArray *results, GError **error)
{
    g_autoptr(NrProblem) probed = with_probes(problem, standings, always);
    g_autoptr(NrDecomp) decomp =
        nr_decomp_new(probed, nr_decomp_mode(problem, nr_run_options(run)), TRUE);
    g_autoptr(GError) failure = NULL;
    if (nr_decomp_plan(decomp, 0, run, &failure)) {
        double cost = NR_GRADIENT_PASSES * nr_decomp_cost(decomp);
        if (cost_one_by_one(problem, run, standings, cost) < cost)
            return evaluate_one_by_one(problem, run, standings, results, error);
        if (nr_decomp_plan(decomp, INFINITY, run, &failure) &&
            share_one_pass(problem, decomp, run, standings, results, &failure))
            return TRUE;
    }
    if (failure->code == NETREL_ERROR_TOO_LARGE || failure->code == NETREL_ERROR_MEMORY)
        return evaluate_one_by_one(problem, run, standings, results, error);
    g_propagate_error(error, g_steal_pointer(&failure));
    nr_advise(problem, run, NETREL_METHOD_DECOMP, error);
    return FALSE;
}

GPtrArray *nr_evaluate_all_targets(const NrProblem *problem, NrRun *run, GError **error)
{
    g_autoptr(GPtrArray) results = g_ptr_array_new_full(problem->n_nodes, free_result);
    g_ptr_array_set_size(results, (gint)problem->n_nodes);
    g_autofree guint8 *standings = standings_of(problem);
    mpq_t always;
    mpq_init(always);
    mpq_set_ui(always, 1, 1);
    gboolean done = nr_targets_can_share(problem, nr_run_options(run))
                        ? evaluate_together(problem, run, standings, always, results, error)
                        : evaluate_one_by_one(problem, run, standings, results, error);
    mpq_clear(always);
    return done ? g_steal_pointer(&results) : NULL;
}
