#include "graph/simplify.h"

#include "graph/reach_state.h"
#include "graph/subproblem.h"

/* Of a set of merged nodes, the one mentioned first. */
static guint leader(guint *merged_into, guint node)
{
    while (merged_into[node] != node)
        node = merged_into[node] = merged_into[merged_into[node]];
    return node;
}

static void merge(guint *merged_into, guint a, guint b)
{
    a = leader(merged_into, a);
    b = leader(merged_into, b);
    merged_into[MAX(a, b)] = MIN(a, b);
}

static NrProblem *contract(const NrProblem *problem)
{
    NrProblem *result = nr_problem_new_like(problem, 0, 0);
    g_autofree guint *merged_into = g_new0(guint, problem->n_nodes);
    for (guint node = 0; node < problem->n_nodes; node++)
        merged_into[node] = node;
    for (guint i = 0; i < problem->n_sources; i++) {
        result->need[problem->sources[i]] = 1;
        merge(merged_into, problem->sources[0], problem->sources[i]);
    }
    for (guint i = 0; i < problem->n_links; i++) {
        const NrLink *link = &problem->links[i];
        if (!link->n_components && !link->directed && result->need[link->from] == 1 &&
            result->need[link->to] == 1)
            merge(merged_into, link->from, link->to);
    }
    for (guint i = 0; i < problem->n_links; i++) {
        const NrLink *link = &problem->links[i];
        nr_problem_add_link(result, leader(merged_into, link->from), leader(merged_into, link->to),
                            link->directed, nr_link_components(problem, link), link->n_components);
    }
    nr_problem_add_source(result, leader(merged_into, problem->sources[0]));
    nr_problem_set_target(result, leader(merged_into, nr_problem_target(problem)));
    return result;
}

static gboolean leads_on(const NrReachState *reach, guint tail, guint head)
{
    return tail != head && tail != nr_problem_target(reach->problem) && reach->reached[tail] &&
           reach->reached[head] && reach->useful[head];
}

NrProblem *nr_simplify(const NrProblem *problem)
{
    g_autoptr(NrProblem) merged = contract(problem);
    g_autoptr(NrReachState) reach = nr_reach_state_new(merged);
    nr_reach_state_spread(reach, reach->failures, reach->reached);
    g_autofree guint8 *avoided = g_new(guint8, merged->n_nodes);
    for (guint node = 0; node < merged->n_nodes; node++)
        avoided[node] = !reach->reached[node] || node == merged->sources[0];
    nr_reach_state_trace_back(reach, avoided);

    NrProblem *result = nr_problem_new_like(merged, 0, 0);
    nr_problem_add_source(result, merged->sources[0]);
    nr_problem_set_target(result, nr_problem_target(merged));
    for (guint i = 0; i < merged->n_links && !avoided[nr_problem_target(merged)]; i++) {
        const NrLink *link = &merged->links[i];
        if (leads_on(reach, link->from, link->to) ||
            (!link->directed && leads_on(reach, link->to, link->from)))
            nr_problem_add_link(result, link->from, link->to, link->directed,
                                nr_link_components(merged, link), link->n_components);
    }
    return result;
}
