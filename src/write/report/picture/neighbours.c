#include "write/report/picture/neighbours.h"

NrNeighbours *nr_neighbours_new(const NetrelNetwork *network)
{
    guint n_links = netrel_network_link_count(network);
    NrNeighbours *neighbours = g_new(NrNeighbours, 1);
    neighbours->n_nodes = netrel_network_node_count(network);
    neighbours->first = g_new0(guint, neighbours->n_nodes + 1);
    neighbours->nodes = g_new(guint, 2 * (gsize)n_links);
    for (guint link = 0; link < n_links; link++) {
        guint from = netrel_network_link_from(network, link);
        guint to = netrel_network_link_to(network, link);
        neighbours->first[from] += from != to;
        neighbours->first[to] += from != to;
    }
    for (guint node = 0; node < neighbours->n_nodes; node++)
        neighbours->first[node + 1] += neighbours->first[node];
    for (guint link = n_links; link-- > 0;) {
        guint from = netrel_network_link_from(network, link);
        guint to = netrel_network_link_to(network, link);
        if (from == to)
            continue;
        neighbours->nodes[--neighbours->first[from]] = to;
        neighbours->nodes[--neighbours->first[to]] = from;
    }
    return neighbours;
}

void nr_neighbours_free(NrNeighbours *neighbours)
{
    g_free(neighbours->first);
    g_free(neighbours->nodes);
    g_free(neighbours);
}

guint nr_neighbours_walk(const NrNeighbours *neighbours, guint *queue, guint start, guint end,
                         guint *depth)
{
    for (; start < end; start++) {
        guint node = queue[start];
        for (guint i = neighbours->first[node]; i < neighbours->first[node + 1]; i++) {
            guint next = neighbours->nodes[i];
            if (depth[next] == NETREL_NONE) {
                depth[next] = depth[node] + 1;
                queue[end++] = next;
            }
        }
    }
    return end;
}
