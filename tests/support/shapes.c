#include "support/shapes.h"

NrProblem *shape_of_edges(guint n_nodes, const guint *ends, guint n_edges)
{
    NrProblem *problem = nr_problem_new(n_nodes, n_edges);
    for (guint edge = 0; edge < n_edges; edge++)
        nr_problem_add_link(problem, ends[2 * edge], ends[2 * edge + 1], FALSE, &edge, 1);
    nr_problem_add_source(problem, 0);
    nr_problem_set_target(problem, n_nodes - 1);
    return problem;
}

static void add_edge(GArray *ends, guint from, guint to)
{
    g_array_append_val(ends, from);
    g_array_append_val(ends, to);
}

static NrProblem *shape_of_array(guint n_nodes, const GArray *ends)
{
    return shape_of_edges(n_nodes, (const guint *)ends->data, ends->len / 2);
}

NrProblem *shape_grid(guint rows, guint columns)
{
    g_autoptr(GArray) ends = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint node = 0; node < rows * columns; node++) {
        if ((node + 1) % columns != 0)
            add_edge(ends, node, node + 1);
        if (node + columns < rows * columns)
            add_edge(ends, node, node + columns);
    }
    return shape_of_array(rows * columns, ends);
}

NrProblem *shape_complete(guint n_nodes)
{
    g_autoptr(GArray) ends = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint from = 0; from < n_nodes; from++)
        for (guint to = from + 1; to < n_nodes; to++)
            add_edge(ends, from, to);
    return shape_of_array(n_nodes, ends);
}

NrProblem *shape_wheel(guint spokes)
{
    g_autoptr(GArray) ends = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint node = 1; node <= spokes; node++) {
        add_edge(ends, 0, node);
        add_edge(ends, node, node % spokes + 1);
    }
    return shape_of_array(spokes + 1, ends);
}
