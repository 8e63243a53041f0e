#include "graph/reach_state.h"

#include <string.h>

enum {
    WORK_PER_ITEM = 4
};

NrReachState *nr_reach_state_new(const NrProblem *problem)
{
    NrReachState *reach = g_new(NrReachState, 1);
    *reach = (NrReachState){
        .problem = problem,
        .out = nr_adjacency_make(problem, NR_LINKS_OUT),
        .in = nr_adjacency_make(problem, NR_LINKS_IN),
        .users = nr_adjacency_make(problem, NR_LINKS_USING),
        .has_votes = nr_problem_has_votes(problem),
        .failures = g_new0(guint, problem->n_links + 1),
        .reached = g_new0(guint8, problem->n_nodes),
        .useful = g_new0(guint8, problem->n_nodes),
        .trial = g_new(guint8, problem->n_nodes),
        .queue = g_new(guint, problem->n_nodes),
        .missing = g_new(guint, problem->n_nodes),
    };
    return reach;
}

void nr_reach_state_free(NrReachState *reach)
{
    if (!reach)
        return;
    nr_adjacency_clear(&reach->out);
    nr_adjacency_clear(&reach->in);
    nr_adjacency_clear(&reach->users);
    g_free(reach->failures);
    g_free(reach->reached);
    g_free(reach->useful);
    g_free(reach->trial);
    g_free(reach->queue);
    g_free(reach->missing);
    g_free(reach);
}

void nr_reach_state_fail(NrReachState *reach, guint component)
{
    NR_FOR_STEPS (step, &reach->users, component)
        reach->failures[step->link]++;
}

void nr_reach_state_repair(NrReachState *reach, guint component)
{
    NR_FOR_STEPS (step, &reach->users, component)
        reach->failures[step->link]--;
}

static void count_sweep(NrReachState *reach)
{
    reach->work += (guint64)WORK_PER_ITEM * (reach->problem->n_nodes + reach->problem->n_links);
}

void nr_reach_state_spread(NrReachState *reach, const guint *obstacles, guint8 *reached)
{
    const NrProblem *problem = reach->problem;
    guint *queue = reach->queue;
    guint *missing = reach->missing;
    guint count = 0;
    memset(reached, 0, problem->n_nodes);
    memcpy(missing, problem->need, problem->n_nodes * sizeof *missing);
    for (guint i = 0; i < problem->n_sources; i++)
        if (!reached[problem->sources[i]]) {
            reached[problem->sources[i]] = TRUE;
            queue[count++] = problem->sources[i];
        }
    for (guint next = 0; next < count; next++)
        NR_FOR_STEPS (step, &reach->out, queue[next])
            if (!(reached[step->node] | obstacles[step->link]) && --missing[step->node] == 0) {
                reached[step->node] = TRUE;
                queue[count++] = step->node;
            }
    count_sweep(reach);
}

void nr_reach_state_trace_back(NrReachState *reach, const guint8 *avoided)
{
    guint *queue = reach->queue;
    guint8 *useful = reach->useful;
    const guint *failures = reach->failures;
    guint count = 0;
    memset(useful, 0, reach->problem->n_nodes);
    queue[count++] = nr_problem_target(reach->problem);
    useful[nr_problem_target(reach->problem)] = TRUE;
    for (guint next = 0; next < count; next++)
        NR_FOR_STEPS (step, &reach->in, queue[next])
            if (!(useful[step->node] | avoided[step->node] | failures[step->link])) {
                useful[step->node] = TRUE;
                queue[count++] = step->node;
            }
    count_sweep(reach);
}

gboolean nr_reach_state_stops_link(const NrReachState *reach, guint component, const guint8 *tails)
{
    NR_FOR_STEPS (step, &reach->users, component) {
        const NrLink *link = &reach->problem->links[step->link];
        if (reach->failures[step->link] != 1)
            continue;
        if (reach->useful[link->to] && (!tails || tails[link->from]))
            return TRUE;
        if (!link->directed && reach->useful[link->from] && (!tails || tails[link->to]))
            return TRUE;
    }
    return FALSE;
}

static gboolean repair_would_do(NrReachState *reach, guint component)
{
    if (!reach->has_votes && nr_reach_state_stops_link(reach, component, reach->reached))
        return TRUE;
    nr_reach_state_repair(reach, component);
    nr_reach_state_spread(reach, reach->failures, reach->trial);
    nr_reach_state_fail(reach, component);
    return reach->trial[nr_problem_target(reach->problem)];
}

gboolean nr_reach_state_is_minimal(NrReachState *reach, const guint *members, guint count)
{
    for (guint i = 0; i < count; i++)
        if (!repair_would_do(reach, members[i]))
            return FALSE;
    return TRUE;
}

guint64 nr_reach_state_take_work(NrReachState *reach)
{
    guint64 work = reach->work;
    reach->work = 0;
    return work;
}
