/* How the borders of two tables fit together. The joined table keeps the slots of the larger one,
 * and the smaller one is translated into them. */
#pragma once

#include "engine/decomp/table/solver.h"

/* A shared component on the smaller table's border. */
typedef struct {
    guint component;
    guint8 smaller_bit, joint_bit;
} NrBorderMapShared;

typedef struct {
    NrShape shape;
    NrOutside outside;
    NrRepacking repacking; /* that the larger table's keys need first */

    /* The smaller table's nodes: those that leave the border, then the other shared ones, then the
     * new. */
    guint n_leaving, n_shared, n_nodes;
    guint8 smaller_slots[NR_MAX_SLOTS], joint_slots[NR_MAX_SLOTS];

    guint n_shared_components;
    NrBorderMapShared shared_components[NR_MAX_SHARED_COMPONENTS];
    /* Among the joint bits: those on both borders, and those on the joined one. */
    guint64 common_components, kept_components;

    guint n_entries;
    NrEntry border[NR_FIRST_NODE + NR_MAX_SLOTS + NR_MAX_SHARED_COMPONENTS];
} NrBorderMap;

/* Reshapes LARGER if the join needs that. Doing it again gives the same border map, without a
 * repacking. */
gboolean nr_border_map_fit(NrSolver *solver, NrTable *larger, const NrTable *smaller,
                           NrBorderMap *border_map);
