/* The root's two weights by way of their residues: from the run's store as far as it has them, and
 * else from batches on its threads and ranks. */
#pragma once

#include "engine/decomp/decomp.h"

/* Whether RUN keeps residues, so that it can go on after a kill. */
gboolean nr_residues_are_kept(const NrRun *run);

/* Sets CUT and MET, both of which COUNT moduli must determine. Errors: those of a pass, and of the
 * store. */
gboolean nr_weigh_by_residues(const NrDecomp *decomp, NrRun *run, guint count, mpz_ptr cut,
                              mpz_ptr met, GError **error);
