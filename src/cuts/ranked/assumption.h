/* What a branch of the search by flows assumes about its cuts. */
#pragma once

#include <glib.h>

/* A node with a quorum of K is cut off while up to K - 1 arcs from reached nodes still work. Those
 * arcs are `spared`. */
typedef enum {
    NR_ASSUMPTION_UP,         /* a component is not in the cut */
    NR_ASSUMPTION_DOWN,       /* a component is */
    NR_ASSUMPTION_REACHED,    /* a node with a quorum */
    NR_ASSUMPTION_CUT_OFF,    /* a node with a quorum */
    NR_ASSUMPTION_SPARED,     /* an arc */
    NR_ASSUMPTION_NOT_SPARED, /* an arc */
} NrAssumptionKind;

/* The last assumption of a list, whose earlier ones are shared with other branches. */
typedef struct NrAssumption {
    struct NrAssumption *earlier;
    guint references;
    NrAssumptionKind kind;
    guint subject;
    guint witness; /* unless NETREL_NONE, an arc from a reached node to one that is cut off */
} NrAssumption;
