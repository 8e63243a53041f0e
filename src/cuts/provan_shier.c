/* Provan and Shier's search (1996), with components in place of nodes.
 *
 * Some components are settled as down or up; S is what the source reaches over links that are
 * surely up. The search takes a link from S to a node that still leads to the target, and settles
 * one of its components, first as down and then as up. When no such link is left, those down are a
 * cut. A branch ends once one of them stops no link that leads to the target outside S, as it can
 * then be in no minimal cut.
 *
 * Memory is linear. With arcs and failing nodes a cut takes O(links^2) time at worst. Groups and
 * quorums can lead to cuts that are not minimal, which a last test leaves out. */
#include "cuts/provan_shier.h"

typedef struct {
    NrDamage *damage; /* its `reached` is S */
    guint8 *is_settled;
    guint *doubts;    /* for each link, how many of its components are not settled as up */
    guint8 *possible; /* with quorums: the nodes that are reached if nothing more fails */
    guint *settled, n_settled;
    guint *down, n_down;
} Frontier;

static void settle_down(Frontier *frontier, guint component)
{
    frontier->is_settled[component] = TRUE;
    frontier->settled[frontier->n_settled++] = component;
    frontier->down[frontier->n_down++] = component;
    nr_damage_fail(frontier->damage, component);
}

/* Turns the last component that is down to up, and frees all after it. FALSE when none is down. */
static gboolean backtrack(Frontier *frontier)
{
    if (frontier->n_down == 0)
        return FALSE;
    guint turned = frontier->down[--frontier->n_down];
    while (frontier->settled[frontier->n_settled - 1] != turned) {
        guint freed = frontier->settled[--frontier->n_settled];
        frontier->is_settled[freed] = FALSE;
        NR_FOR_STEPS (step, &frontier->damage->users, freed)
            frontier->doubts[step->link]++;
    }
    nr_damage_repair(frontier->damage, turned);
    NR_FOR_STEPS (step, &frontier->damage->users, turned)
        frontier->doubts[step->link]--;
    return TRUE;
}

/* Finds what leads to the target now, and tells whether all that is down may still matter. */
static gboolean look_ahead(Frontier *frontier)
{
    NrDamage *damage = frontier->damage;
    nr_damage_trace_back(damage, damage->reached);
    for (guint i = 0; i < frontier->n_down; i++)
        if (!nr_damage_stops_link(damage, frontier->down[i], NULL))
            return FALSE;
    if (damage->has_quorums)
        nr_damage_spread(damage, damage->failures, frontier->possible);
    return TRUE;
}

/* The most widely shared: a node goes before its links, which matter only while it is up. */
static guint next_component(const Frontier *frontier, guint link_number)
{
    const NrProblem *problem = frontier->damage->problem;
    const NrLink *link = &problem->links[link_number];
    guint best = NETREL_NONE;
    guint most_users = 0;
    for (guint i = 0; i < link->n_needs; i++) {
        guint component = nr_link_needs(problem, link)[i];
        guint users = nr_degree(&frontier->damage->users, component);
        if (!frontier->is_settled[component] && users > most_users) {
            best = component;
            most_users = users;
        }
    }
    return best;
}

static gboolean may_feed_target(const Frontier *frontier, guint node)
{
    const NrDamage *damage = frontier->damage;
    return damage->useful[node] &&
           (!damage->has_quorums ||
            (frontier->possible[node] && frontier->possible[damage->problem->target]));
}

/* Takes down the links from S into NODE. FALSE at a dead end. */
static gboolean cut_off(Frontier *frontier, guint node)
{
    NrDamage *damage = frontier->damage;
    NR_FOR_STEPS (step, &damage->in, node) {
        if (!damage->reached[step->node] || damage->failures[step->link] ||
            !frontier->doubts[step->link] || !may_feed_target(frontier, node))
            continue;
        guint component = next_component(frontier, step->link);
        settle_down(frontier, component);
        gboolean is_local = nr_degree(&damage->users, component) == 1 && !damage->has_quorums;
        if (!is_local && !look_ahead(frontier))
            return FALSE;
    }
    return TRUE;
}

/* Takes down components until they are a cut, and tells whether that is a minimal one. */
static gboolean descend(Frontier *frontier)
{
    NrDamage *damage = frontier->damage;
    nr_damage_spread(damage, frontier->doubts, damage->reached);
    if (damage->reached[damage->problem->target] || !look_ahead(frontier))
        return FALSE;
    for (guint node = 0; node < damage->problem->n_nodes; node++)
        if (damage->useful[node] && !cut_off(frontier, node))
            return FALSE;
    return nr_damage_is_minimal(damage, frontier->down, frontier->n_down);
}

gboolean nr_frontier_search(const NrSearch *search, const NrPart *part)
{
    const NrProblem *problem = part->problem;
    g_autoptr(NrDamage) damage = nr_damage_new(problem);
    g_autofree guint8 *is_settled = g_new0(guint8, problem->n_components);
    g_autofree guint *doubts = g_new0(guint, problem->n_links);
    g_autofree guint8 *possible = g_new0(guint8, problem->n_nodes);
    g_autofree guint *settled = g_new0(guint, problem->n_components);
    g_autofree guint *down = g_new0(guint, problem->n_components);
    Frontier frontier = {damage, is_settled, doubts, possible, settled, 0, down, 0};
    for (guint link = 0; link < problem->n_links; link++)
        doubts[link] = problem->links[link].n_needs;
    do {
        if (descend(&frontier) && !nr_search_emit(search, down, frontier.n_down, part->components))
            return FALSE;
        if (!nr_meter_spend(search->cut->meter, nr_damage_take_work(damage)))
            return FALSE;
    } while (backtrack(&frontier));
    return TRUE;
}
