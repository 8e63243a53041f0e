/* Ranks that divide the moduli of an exact evaluation. Each makes whole passes for its own, so they
 * send each other nothing but the plan and the root's residues. */
#pragma once

#include "engine/decomp/modular/batches.h"
#include "run/ranks.h"

/* On rank 0, where others are available. They get ready for their share of N_MODULI. */
NrRanks *nr_moduli_team_start(const NrCore *core, const NrPlan *plan, guint n_moduli, NrRun *run);
/* nr_batches_compute() on all ranks. BATCHES are rank 0's, and COUNT is above 0. */
gboolean nr_moduli_team_compute(NrRanks *ranks, NrBatches *batches, NrResidue *residues,
                                guint count, GError **error);
void nr_moduli_team_end(NrRanks *ranks);

/* The other ranks' side: NR_ORDER_BATCHES. */
void nr_moduli_team_serve(NrRanks *ranks, NrRun *run);
