#include "graph/reach_state.h"

#include <string.h>

enum {
    WORK_PER_ITEM = 4
};

NrDamage *nr_damage_new(const NrProblem *problem)
{
    NrDamage *damage = g_new(NrDamage, 1);
    *damage = (NrDamage){
        .problem = problem,
        .out = nr_adjacency_make(problem, NR_LINKS_OUT),
        .in = nr_adjacency_make(problem, NR_LINKS_IN),
        .users = nr_adjacency_make(problem, NR_LINKS_THAT_NEED),
        .has_quorums = nr_problem_has_quorums(problem),
        .failures = g_new0(guint, problem->n_links + 1),
        .reached = g_new0(guint8, problem->n_nodes),
        .useful = g_new0(guint8, problem->n_nodes),
        .trial = g_new(guint8, problem->n_nodes),
        .queue = g_new(guint, problem->n_nodes),
        .missing = g_new(guint, problem->n_nodes),
    };
    return damage;
}

void nr_damage_free(NrDamage *damage)
{
    if (!damage)
        return;
    nr_adjacency_clear(&damage->out);
    nr_adjacency_clear(&damage->in);
    nr_adjacency_clear(&damage->users);
    g_free(damage->failures);
    g_free(damage->reached);
    g_free(damage->useful);
    g_free(damage->trial);
    g_free(damage->queue);
    g_free(damage->missing);
    g_free(damage);
}

void nr_damage_fail(NrDamage *damage, guint component)
{
    NR_FOR_STEPS (step, &damage->users, component)
        damage->failures[step->link]++;
}

void nr_damage_repair(NrDamage *damage, guint component)
{
    NR_FOR_STEPS (step, &damage->users, component)
        damage->failures[step->link]--;
}

static void count_sweep(NrDamage *damage)
{
    damage->work += (guint64)WORK_PER_ITEM * (damage->problem->n_nodes + damage->problem->n_links);
}

void nr_damage_spread(NrDamage *damage, const guint *obstacles, guint8 *reached)
{
    const NrProblem *problem = damage->problem;
    guint *queue = damage->queue;
    guint *missing = damage->missing;
    guint count = 0;
    memset(reached, 0, problem->n_nodes);
    memcpy(missing, problem->quorum, problem->n_nodes * sizeof *missing);
    for (guint i = 0; i < problem->n_sources; i++)
        if (!reached[problem->sources[i]]) {
            reached[problem->sources[i]] = TRUE;
            queue[count++] = problem->sources[i];
        }
    for (guint next = 0; next < count; next++)
        NR_FOR_STEPS (step, &damage->out, queue[next])
            if (!(reached[step->node] | obstacles[step->link]) && --missing[step->node] == 0) {
                reached[step->node] = TRUE;
                queue[count++] = step->node;
            }
    count_sweep(damage);
}

void nr_damage_trace_back(NrDamage *damage, const guint8 *avoided)
{
    guint *queue = damage->queue;
    guint8 *useful = damage->useful;
    const guint *failures = damage->failures;
    guint count = 0;
    memset(useful, 0, damage->problem->n_nodes);
    queue[count++] = damage->problem->target;
    useful[damage->problem->target] = TRUE;
    for (guint next = 0; next < count; next++)
        NR_FOR_STEPS (step, &damage->in, queue[next])
            if (!(useful[step->node] | avoided[step->node] | failures[step->link])) {
                useful[step->node] = TRUE;
                queue[count++] = step->node;
            }
    count_sweep(damage);
}

gboolean nr_damage_stops_link(const NrDamage *damage, guint component, const guint8 *tails)
{
    NR_FOR_STEPS (step, &damage->users, component) {
        const NrLink *link = &damage->problem->links[step->link];
        if (damage->failures[step->link] != 1)
            continue;
        if (damage->useful[link->to] && (!tails || tails[link->from]))
            return TRUE;
        if (!link->directed && damage->useful[link->from] && (!tails || tails[link->to]))
            return TRUE;
    }
    return FALSE;
}

static gboolean repair_would_do(NrDamage *damage, guint component)
{
    if (!damage->has_quorums && nr_damage_stops_link(damage, component, damage->reached))
        return TRUE;
    nr_damage_repair(damage, component);
    nr_damage_spread(damage, damage->failures, damage->trial);
    nr_damage_fail(damage, component);
    return damage->trial[damage->problem->target];
}

gboolean nr_damage_is_minimal(NrDamage *damage, const guint *members, guint count)
{
    for (guint i = 0; i < count; i++)
        if (!repair_would_do(damage, members[i]))
            return FALSE;
    return TRUE;
}

guint64 nr_damage_take_work(NrDamage *damage)
{
    guint64 work = damage->work;
    damage->work = 0;
    return work;
}
