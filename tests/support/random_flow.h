/* Seeded random networks with capacities and a demand. */
#pragma once

#include "support/random_problem.h"

typedef struct {
    char *text; /* as a .rel file, with the demand in a comment */
    NetrelNetwork *network;
    NrProblem *problem;
} RandomFlow;

/* It has the shape of a random problem of SIZE, in a mixture of the model that SEED picks. A link
 * has up to MOST_STATES states, which are 2 or more; a few links add components beyond SIZE. */
RandomFlow *random_flow_new(guint seed, guint size, guint most_states);
/* The network of the .rel TEXT with DEMAND. */
RandomFlow *flow_from_text(const char *text, const char *demand);
void random_flow_free(RandomFlow *flow);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(RandomFlow, random_flow_free)
