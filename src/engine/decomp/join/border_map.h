/* How the borders of two tables fit together. The joined table keeps the slots of the larger one,
 * the base; the smaller one, the guest, is translated into them. */
#pragma once

#include "engine/decomp/table/solver.h"

typedef struct {
    guint component;
    guint8 guest_bit, joint_bit;
} NrSeamCause;

typedef struct {
    NrShape shape;
    NrOutside outside;

    /* The guest's nodes: those that leave the border, then the other shared ones, then the new. */
    guint n_leaving, n_shared, n_nodes;
    guint8 guest_slots[NR_MAX_SLOTS], joint_slots[NR_MAX_SLOTS];

    guint n_causes;
    NrSeamCause causes[NR_MAX_CAUSES];
    guint64 shared_causes, kept_causes; /* among the joint bits */

    guint n_entries;
    NrEntry border[NR_FIRST_NODE + NR_MAX_SLOTS + NR_MAX_CAUSES];
} NrSeam;

/* Repacks BASE first if the join needs another shape. Doing it again gives the same seam. */
gboolean nr_seam_fit(NrSolver *solver, NrTable *base, const NrTable *guest, NrSeam *seam);
