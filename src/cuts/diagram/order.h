/* The order of the components in a decision diagram, which decides its size. */
#pragma once

#include "model/problem.h"

/* The components breadth first from the N_STARTS nodes in STARTS, so that few nodes are open at a
 * time. Free with g_free(). */
guint *nr_order_by_sweep(const NrProblem *problem, const guint *starts, guint n_starts);
/* The sweep from the sources, or an order with fewer open nodes where it finds one, as it does
 * around hubs. With a demand it is that of graph/link_order.h. Free with g_free(). */
guint *nr_order_by_narrow_border(const NrProblem *problem);

/* The inverse of ORDER, which has N_LEVELS components: the level of each. Free with g_free(). */
guint *nr_levels_of_order(const guint *order, guint n_levels);
