/* What a branch of the search by flows assumes about its cuts. */
#pragma once

#include <glib.h>

/* A node with a quorum of K is cut off while up to K - 1 arcs from reached nodes still work. Those
 * arcs are `spared`. */
typedef enum {
    NR_CHOICE_UP,         /* a component is not in the cut */
    NR_CHOICE_DOWN,       /* a component is */
    NR_CHOICE_REACHED,    /* a node with a quorum */
    NR_CHOICE_CUT_OFF,    /* a node with a quorum */
    NR_CHOICE_SPARED,     /* an arc */
    NR_CHOICE_NOT_SPARED, /* an arc */
} NrChoiceKind;

/* The last choice of a list, whose earlier ones are shared with other branches. */
typedef struct NrChoice {
    struct NrChoice *earlier;
    guint references;
    NrChoiceKind kind;
    guint subject;
    guint witness; /* unless NETREL_NONE, an arc from a reached node to one that is cut off */
} NrChoice;
