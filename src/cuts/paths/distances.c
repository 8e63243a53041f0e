/* Shortest paths by Bellman, Ford and Moore's queue. Weights are small and mostly equal, so it
 * takes about one sweep. A group weighs nothing, as the tree may have it already. */
#include "cuts/paths/distances.h"

enum {
    WORK_PER_NODE = 15
};

NrTreeDistances *nr_tree_distances_new(const NrProblem *problem)
{
    NrTreeDistances *distances = g_new(NrTreeDistances, 1);
    *distances = (NrTreeDistances){
        .of_node = g_new(guint, problem->n_nodes),
        .n_nodes = problem->n_nodes,
        .out = nr_adjacency_make(problem, NR_LINKS_OUT),
        .link_weights = g_new0(guint, problem->n_links),
        .node_weights = g_new0(guint, problem->n_nodes),
        .queue = g_new(guint, problem->n_nodes),
        .is_queued = g_new0(guint8, problem->n_nodes),
    };
    g_auto(NrAdjacency) at = nr_adjacency_make(problem, NR_LINKS_AT);
    g_auto(NrAdjacency) users = nr_adjacency_make(problem, NR_LINKS_USING);
    for (guint component = 0; component < problem->n_components; component++) {
        guint node = nr_node_of_component(problem, &at, &users, component);
        if (node != NETREL_NONE)
            distances->node_weights[node]++;
        else if (nr_degree(&users, component) == 1)
            distances->link_weights[nr_steps_begin(&users, component)->link]++;
    }
    return distances;
}

void nr_tree_distances_free(NrTreeDistances *distances)
{
    if (!distances)
        return;
    g_free(distances->of_node);
    nr_adjacency_clear(&distances->out);
    g_free(distances->link_weights);
    g_free(distances->node_weights);
    g_free(distances->queue);
    g_free(distances->is_queued);
    g_free(distances);
}

guint64 nr_tree_distances_measure(NrTreeDistances *distances, const guint *stage_of, guint stage)
{
    guint *of_node = distances->of_node;
    guint n_nodes = distances->n_nodes;
    guint64 end = 0; /* the queue is a ring */
    for (guint node = 0; node < n_nodes; node++) {
        of_node[node] = stage_of[node] < stage ? 0 : NETREL_NONE;
        if (of_node[node] == 0)
            distances->queue[end++] = node;
    }
    for (guint64 next = 0; next < end; next++) {
        guint node = distances->queue[next % n_nodes];
        distances->is_queued[node] = FALSE;
        guint onward = of_node[node] + (stage_of[node] < stage ? 0 : distances->node_weights[node]);
        NR_FOR_STEPS (step, &distances->out, node) {
            guint distance = onward + distances->link_weights[step->link];
            if (distance >= of_node[step->node])
                continue;
            of_node[step->node] = distance;
            if (!distances->is_queued[step->node])
                distances->queue[end++ % n_nodes] = step->node;
            distances->is_queued[step->node] = TRUE;
        }
    }
    return WORK_PER_NODE * end;
}
