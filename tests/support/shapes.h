/* Problems of edges, each with the component of its own number and without failure data. The source
 * is the first node and the target the last. */
#pragma once

#include "model/problem.h"

/* ENDS has two nodes for each edge. */
NrProblem *shape_of_edges(guint n_nodes, const guint *ends, guint n_edges);
NrProblem *shape_grid(guint rows, guint columns);
NrProblem *shape_complete(guint n_nodes);
/* The hub is the source. */
NrProblem *shape_wheel(guint spokes);
