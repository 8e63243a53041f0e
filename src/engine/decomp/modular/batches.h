/* The root's weights modulo many moduli, on one machine: a pass for each batch of moduli. Batches
 * share nothing but the low tables, so each thread takes its own, and the memory depends on the
 * size of a batch and not on the digits. */
#pragma once

#include "engine/decomp/modular/choice.h"
#include "engine/decomp/pass.h"

typedef struct {
    guint64 modulus;
    guint64 cut, met; /* the root's two weights */
} NrResidue;

typedef struct {
    const NrCore *core;
    const NrPlan *plan;
    NrRun *run;
    NrModularChoice choice;
    NrPass *low; /* holds the low tables, once they are needed */
    /* Both fall when memory runs out. A batch that runs alone has all threads for its joins, and
     * the run's other ranks if they are free. */
    guint most_vectors, at_once;
    double progress, progress_span; /* the share done before a call, and the call's own */
} NrBatches;

/* Roughly how many vectors of moduli a batch can have in the memory of one rank. */
double nr_batches_affordable(const NrPlan *plan, NrRun *run);

/* For N_MODULI in all, which RANKS divide. */
NrBatches nr_batches_start(const NrCore *core, const NrPlan *plan, guint n_moduli, guint ranks,
                           NrRun *run);
void nr_batches_clear(NrBatches *batches);

/* Makes the batches small enough for N_MODULI to take at least N_ROUNDS on RANKS, if it can. */
void nr_batches_divide(NrBatches *batches, guint n_moduli, guint ranks, guint n_rounds);
/* How many of COUNT moduli to take next, so that the rounds of all threads of RANKS come out even.
 */
guint nr_batches_round(const NrBatches *batches, guint count, guint ranks);
/* Fills in COUNT RESIDUES, in whole vectors, given their moduli. Errors: those of a pass. */
gboolean nr_batches_compute(NrBatches *batches, NrResidue *residues, guint count, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(NrBatches, nr_batches_clear)
