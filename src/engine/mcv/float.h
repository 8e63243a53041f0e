/* The sum over all node sets of a small, dense core, in floating point. */
#pragma once

#include "engine/circuit.h"
#include "engine/mcv/matrix.h"

enum {
    NR_MCV_FLOAT_MIN_INNER = 6 /* with fewer inner nodes, integers are as quick */
};

/* A bound on the error that one core adds to a criticality. */
#define NR_MCV_FLOAT_ERROR 1e-12

/* The work for a core's PROBLEM; INFINITY when this way is not open to it. */
double nr_mcv_float_work(const NrProblem *problem, gboolean for_gradient);
/* Gives Q and R each to 13 digits, and the slopes where the core asks for them. FALSE without an
 * error in the budget when R is too small for it. */
gboolean nr_mcv_float_solve(const NrCircuitCore *core, const NrMatrix *matrix);
