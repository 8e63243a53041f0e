/* What a search has settled about a component. */
#pragma once

typedef enum {
    NR_UNDECIDED,
    NR_DECIDED_UP,
    NR_DECIDED_DOWN,
} NrDecision;
