#include "graph/arc_form.h"

#include "graph/adjacency.h"
#include "graph/subproblem.h"

/* The inner node that a shared COMPONENT stands for, or NETREL_NONE. */
static guint home_of(const NrProblem *problem, const NrAdjacency *at, const NrAdjacency *users,
                     guint component)
{
    guint node = nr_node_of_component(problem, at, users, component);
    return node == problem->sources[0] || node == nr_problem_target(problem) ? NETREL_NONE : node;
}

/* Adds an arc that needs those of LINK's components whose home is HOME. */
static void add_arc(NrProblem *split, guint tail, guint head, const NrProblem *problem,
                    const NrLink *link, const guint *homes, guint home)
{
    g_autofree guint *components = g_new(guint, link->n_components);
    guint n_components = 0;
    for (guint i = 0; i < link->n_components; i++)
        if (homes[nr_link_components(problem, link)[i]] == home)
            components[n_components++] = nr_link_components(problem, link)[i];
    nr_problem_add_link(split, tail, head, TRUE, components, n_components);
}

NrArcForm nr_arc_form_make(const NrProblem *problem)
{
    g_auto(NrAdjacency) at = nr_adjacency_make(problem, NR_LINKS_AT);
    g_auto(NrAdjacency) users = nr_adjacency_make(problem, NR_LINKS_USING);
    NrArcForm split = {.is_group = g_new0(guint8, problem->n_components)};
    g_autofree guint *homes = g_new0(guint, problem->n_components);
    g_autofree guint *exits = g_new0(guint, problem->n_nodes);
    for (guint node = 0; node < problem->n_nodes; node++)
        exits[node] = node;
    guint n_exits = 0;
    for (guint component = 0; component < problem->n_components; component++) {
        guint home = homes[component] = home_of(problem, &at, &users, component);
        if (home != NETREL_NONE && exits[home] == home)
            exits[home] = problem->n_nodes + n_exits++;
        if (home == NETREL_NONE && nr_degree(&users, component) > 1)
            split.has_groups = split.is_group[component] = TRUE;
    }

    split.problem = nr_problem_new_like(problem, n_exits, 0);
    nr_problem_add_source(split.problem, problem->sources[0]);
    nr_problem_set_target(split.problem, nr_problem_target(problem));
    for (guint node = 0; node < problem->n_nodes; node++)
        if (exits[node] != node)
            add_arc(split.problem, node, exits[node], problem,
                    &problem->links[nr_steps_begin(&at, node)->link], homes, node);
    for (guint i = 0; i < problem->n_links; i++) {
        const NrLink *link = &problem->links[i];
        add_arc(split.problem, exits[link->from], link->to, problem, link, homes, NETREL_NONE);
        if (!link->directed)
            add_arc(split.problem, exits[link->to], link->from, problem, link, homes, NETREL_NONE);
    }
    return split;
}

void nr_arc_form_clear(NrArcForm *split)
{
    nr_problem_free(split->problem);
    g_free(split->is_group);
}
