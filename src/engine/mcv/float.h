/* The sum over all node sets of a small, dense core, in floating point. */
#pragma once

#include "engine/circuit.h"
#include "engine/mcv/matrix.h"

/* The work for a core of N_NODES; INFINITY when this way is not open to it. */
double nr_mcv_float_work(guint n_nodes);
/* Gives Q and R each to 13 digits. FALSE without an error in the budget when R is too small for it.
 */
gboolean nr_mcv_float_solve(const NrCircuitCore *core, const NrMatrix *matrix);
