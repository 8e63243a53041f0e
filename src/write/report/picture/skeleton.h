/* The network as a simple graph for a layout engine, perhaps without its twigs and with shorter
 * chains. Utility networks are mostly those, so this saves most of the engine's time, and gives
 * the meshed part more of the picture. */
#pragma once

#include "write/report/picture/geometry.h"

#include <netrel/network.h>

typedef struct {
    guint ends[2];
} NrBone;

typedef struct {
    guint n_nodes;   /* numbered as in the network */
    guint8 *removed; /* for each node */
    GArray *bones;   /* of NrBone */
    GArray *removals;
} NrSkeleton;

/* Each of the ROUNDS takes off all leaves and halves all chains; terminals stay. The network has
 * fewer than 65,536 nodes. */
NrSkeleton *nr_skeleton_new(const NetrelNetwork *network, guint rounds);
void nr_skeleton_free(NrSkeleton *skeleton);

/* Given the POINTS of the nodes that stayed, places the removed ones. */
void nr_skeleton_flesh_out(const NrSkeleton *skeleton, NrPoint *points);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrSkeleton, nr_skeleton_free)
