#include "cuts/diagram/order.h"

#include "graph/adjacency.h"

guint *nr_order_by_sweep(const NrProblem *problem, const guint *starts, guint n_starts)
{
    g_auto(NrAdjacency) at = nr_adjacency_make(problem, NR_LINKS_AT);
    g_autofree guint8 *visited = g_new0(guint8, problem->n_nodes);
    g_autofree guint *nodes = g_new(guint, problem->n_nodes);
    g_autofree guint8 *is_placed = g_new0(guint8, problem->n_components + 1);
    guint *order = g_new0(guint, problem->n_components + 1);
    guint n_nodes = 0;
    for (guint i = 0; i < n_starts; i++)
        if (!visited[starts[i]])
            n_nodes += nr_adjacency_walk(&at, starts[i], visited, nodes + n_nodes);
    guint count = 0;
    for (guint i = 0; i < n_nodes; i++)
        NR_FOR_STEPS (step, &at, nodes[i]) {
            const NrLink *link = &problem->links[step->link];
            for (guint use = 0; use < link->n_components; use++) {
                guint component = nr_link_components(problem, link)[use];
                if (!is_placed[component])
                    order[count++] = component;
                is_placed[component] = TRUE;
            }
        }
    for (guint component = 0; component < problem->n_components; component++)
        if (!is_placed[component])
            order[count++] = component;
    return order;
}

guint *nr_levels_of_order(const guint *order, guint n_levels)
{
    guint *levels = g_new0(guint, n_levels + 1);
    for (guint level = 0; level < n_levels; level++)
        levels[order[level]] = level;
    return levels;
}
