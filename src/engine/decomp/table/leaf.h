/* The table of one link. */
#pragma once

#include "engine/decomp/table/solver.h"

/* A link's table has a state for each subset of its shared components. */
enum {
    NR_MAX_LINK_SHARED_COMPONENTS = 16
};

gboolean nr_leaf_fill(NrSolver *solver, guint link, NrTable *table);

/* The table with COMPONENT, which the link carries, certain to be DOWN or up. Its rows are those of
 * the ordinary table. */
gboolean nr_leaf_fill_given(NrSolver *solver, guint link, guint component, gboolean down,
                            NrTable *table);
