/* How the borders of two tables fit together. The joined table keeps the slots of the larger one,
 * the larger table; the smaller one, the smaller table, is translated into them. */
#pragma once

#include "engine/decomp/table/solver.h"

typedef struct {
    guint component;
    guint8 smaller_bit, joint_bit;
} NrBorderMapShared;

typedef struct {
    NrShape shape;
    NrOutside outside;

    /* The smaller table's nodes: those that leave the border, then the other shared ones, then the
     * new. */
    guint n_leaving, n_shared, n_nodes;
    guint8 smaller_slots[NR_MAX_SLOTS], joint_slots[NR_MAX_SLOTS];

    guint n_shared_components;
    NrBorderMapShared shared_components[NR_MAX_SHARED_COMPONENTS];
    guint64 shared_shared_components, kept_shared_components; /* among the joint bits */

    guint n_entries;
    NrEntry border[NR_FIRST_NODE + NR_MAX_SLOTS + NR_MAX_SHARED_COMPONENTS];
} NrBorderMap;

/* Repacks LARGER first if the join needs another shape. Doing it again gives the same border map.
 */
gboolean nr_border_map_fit(NrSolver *solver, NrTable *larger, const NrTable *smaller,
                           NrBorderMap *border_map);
