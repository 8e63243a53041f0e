#include "graph/adjacency.h"
#include "write/report/picture/layout.h"

#include <math.h>

/* Lists all nodes by rising DEPTH: first what the sources reach, then each other piece. */
static void order_by_depth(const NetrelNetwork *network, guint *queue, guint *depth)
{
    g_auto(NrAdjacency) adjacency = nr_adjacency_of_network(network);
    guint end = 0;
    for (; end < netrel_network_source_count(network); end++) {
        queue[end] = netrel_network_source(network, end);
        depth[queue[end]] = 0;
    }
    end = nr_adjacency_walk_depths(&adjacency, queue, 0, end, depth);
    for (guint node = 0; node < netrel_network_node_count(network); node++)
        if (depth[node] == NETREL_NONE) {
            depth[node] = end ? depth[queue[end - 1]] + 1 : 0;
            queue[end] = node;
            end = nr_adjacency_walk_depths(&adjacency, queue, end, end + 1, depth);
        }
}

void nr_place_in_layers(const NetrelNetwork *network, NrPoint *points)
{
    guint n_nodes = netrel_network_node_count(network);
    g_autofree guint *queue = g_new0(guint, n_nodes);
    g_autofree guint *depth = nr_depths_new(n_nodes);
    order_by_depth(network, queue, depth);

    g_autofree guint *sizes = g_new0(guint, n_nodes);
    guint tallest = 1;
    for (guint i = 0; i < n_nodes; i++) {
        guint node = queue[i];
        points[node].y = sizes[depth[node]]++;
        tallest = MAX(tallest, sizes[depth[node]]);
    }

    /* A long, thin network is folded to and fro; a short, tall one is stretched. */
    guint n_layers = depth[queue[n_nodes - 1]] + 1;
    guint row_height = tallest + 1;
    guint per_row = MAX(16, (guint)ceil(sqrt(2.0 * n_layers * row_height)));
    double step = MAX(1, (double)tallest / n_layers);
    for (guint node = 0; node < n_nodes; node++) {
        guint row = depth[node] / per_row;
        guint column = depth[node] % per_row;
        points[node].x = step * (row % 2 ? per_row - 1 - column : column);
        points[node].y += (double)row * row_height - (sizes[depth[node]] - 1) / 2.0;
    }
}
