/* Which of an exact plan's joins to make in plain integers, and which in residues.
 *
 * A plain product grows with the lengths of both factors, and a modular one with the length of the
 * whole network's denominator. So the low tables, whose numbers are short, stay plain, and are
 * converted for each batch of moduli. A dynamic programme over the plan finds where. */
#pragma once

#include "engine/decomp/plan/plan.h"

typedef struct {
    double plain_cost, modular_cost; /* of the whole plan, in nanoseconds on one core */
    double most_states;              /* in a table that is not low */
    GArray *low;                     /* the subtrees whose plain tables are converted */
} NrModularChoice;

/* For Q alone. Plain joins count SHARERS times, as that many threads or ranks wait for them. */
NrModularChoice nr_modular_choice_make(const NrPlan *plan, guint sharers);
/* For a pass up and down in all moduli at once, which has no low tables; a cost is that of the way
 * up, as in a plan. */
NrModularChoice nr_modular_choice_make_for_gradient(const NrPlan *plan);
void nr_modular_choice_clear(NrModularChoice *choice);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(NrModularChoice, nr_modular_choice_clear)
