#include "graph/arc_form.h"

#include "graph/adjacency.h"
#include "graph/subproblem.h"

/* For each component, the node that it stands for if that is no terminal; else NETREL_NONE. */
static guint *find_homes(const NrProblem *problem, const NrAdjacency *at, const NrAdjacency *users)
{
    g_autofree guint8 *is_terminal = nr_problem_mark_targets(problem);
    is_terminal[problem->sources[0]] = TRUE;
    guint *homes = g_new0(guint, problem->n_components + 1);
    for (guint component = 0; component < problem->n_components; component++) {
        guint node = nr_node_of_component(problem, at, users, component);
        homes[component] = node == NETREL_NONE || is_terminal[node] ? NETREL_NONE : node;
    }
    return homes;
}

/* Adds an arc that needs those of LINK's components whose home is HOME. */
static void add_arc(NrProblem *form, guint tail, guint head, const NrProblem *problem,
                    const NrLink *link, const guint *homes, guint home)
{
    g_autofree guint *components = g_new(guint, link->n_components);
    guint n_components = 0;
    for (guint i = 0; i < link->n_components; i++)
        if (homes[nr_link_components(problem, link)[i]] == home)
            components[n_components++] = nr_link_components(problem, link)[i];
    nr_problem_add_link(form, tail, head, TRUE, components, n_components);
}

NrArcForm nr_arc_form_make(const NrProblem *problem)
{
    g_assert(problem->n_sources == 1);
    g_auto(NrAdjacency) at = nr_adjacency_make(problem, NR_LINKS_AT);
    g_auto(NrAdjacency) users = nr_adjacency_make(problem, NR_LINKS_USING);
    NrArcForm form = {.is_group = g_new0(guint8, problem->n_components)};
    g_autofree guint *homes = find_homes(problem, &at, &users);
    /* For each node, where its arcs now start. */
    g_autofree guint *exits = g_new0(guint, problem->n_nodes);
    for (guint node = 0; node < problem->n_nodes; node++)
        exits[node] = node;
    guint n_exits = 0;
    for (guint component = 0; component < problem->n_components; component++) {
        guint home = homes[component];
        if (home != NETREL_NONE && exits[home] == home)
            exits[home] = problem->n_nodes + n_exits++;
        if (home == NETREL_NONE && nr_degree(&users, component) > 1)
            form.has_groups = form.is_group[component] = TRUE;
    }

    form.problem = nr_problem_new_like(problem, n_exits, 0);
    nr_problem_add_source(form.problem, problem->sources[0]);
    for (guint i = 0; i < problem->n_targets; i++)
        nr_problem_add_target(form.problem, problem->targets[i]);
    for (guint node = 0; node < problem->n_nodes; node++)
        if (exits[node] != node)
            add_arc(form.problem, node, exits[node], problem,
                    &problem->links[nr_steps_begin(&at, node)->link], homes, node);
    for (guint i = 0; i < problem->n_links; i++) {
        const NrLink *link = &problem->links[i];
        add_arc(form.problem, exits[link->from], link->to, problem, link, homes, NETREL_NONE);
        if (!link->directed)
            add_arc(form.problem, exits[link->to], link->from, problem, link, homes, NETREL_NONE);
    }
    return form;
}

void nr_arc_form_clear(NrArcForm *form)
{
    nr_problem_free(form->problem);
    g_free(form->is_group);
}
