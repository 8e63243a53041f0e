/* Draws one connected piece of a network so that distances on the page follow hops. */
#pragma once

#include "graph/adjacency.h"
#include "run/work_budget.h"
#include "write/report/picture/geometry.h"

typedef struct {
    const NrAdjacency *adjacency;
    guint n_nodes;
    guint *hops;     /* for each node; all NETREL_NONE between calls */
    NrPoint *points; /* for each node; a link is about 1 long */
    NrWorkBudget *budget;
} NrStress;

/* Sets the points of the piece that has these COUNT NODES. FALSE when the budget's run stopped. */
gboolean nr_stress_place(const NrStress *stress, const guint *nodes, guint count);
