#include "write/report/picture/hops.h"

NrAdjacency nr_drawn_adjacency(const NetrelNetwork *network)
{
    g_autoptr(NrProblem) drawn = nr_problem_new(netrel_network_node_count(network), 0);
    for (guint link = 0; link < netrel_network_link_count(network); link++)
        nr_problem_add_link(drawn, netrel_network_link_from(network, link),
                            netrel_network_link_to(network, link), FALSE, NULL, 0);
    return nr_adjacency_make(drawn, NR_LINKS_AT);
}

guint *nr_hops_new(guint count)
{
    guint *hops = g_new(guint, count);
    for (guint node = 0; node < count; node++)
        hops[node] = NETREL_NONE;
    return hops;
}

guint nr_hops_walk(const NrAdjacency *adjacency, guint *queue, guint start, guint end, guint *hops)
{
    for (; start < end; start++)
        NR_FOR_STEPS (step, adjacency, queue[start])
            if (hops[step->node] == NETREL_NONE) {
                hops[step->node] = hops[queue[start]] + 1;
                queue[end++] = step->node;
            }
    return end;
}
