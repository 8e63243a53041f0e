/* What a branch of the search by flows assumes about its cuts. */
#pragma once

#include <glib.h>

/* A node with a `need` of K is cut off while up to K - 1 arcs from reached nodes still work. Those
 * arcs are "spared": they cross the cut, and need not fail. */
typedef enum {
    NR_ASSUMPTION_UP,         /* a component is not in the cut */
    NR_ASSUMPTION_DOWN,       /* a component is in the cut */
    NR_ASSUMPTION_REACHED,    /* a node with a vote, or a target */
    NR_ASSUMPTION_CUT_OFF,    /* a node with a vote, or a target */
    NR_ASSUMPTION_SPARED,     /* an arc into a vote that is cut off works */
    NR_ASSUMPTION_NOT_SPARED, /* it is down, or comes from a node that is cut off */
} NrAssumptionKind;

/* The last assumption of a list, whose earlier ones are shared with other branches. */
typedef struct NrAssumption {
    struct NrAssumption *earlier;
    guint references;
    NrAssumptionKind kind;
    guint subject;
    guint witness; /* unless NETREL_NONE, an arc of the subject that leads from a reached node to a
                      lost one */
} NrAssumption;
