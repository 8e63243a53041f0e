/* The derivatives of a small, dense core's Q, in floating point. */
#pragma once

#include "engine/circuit.h"
#include "engine/mcv/matrix.h"

/* Sets the slopes of CORE, whose numerator and denominator are set, and have bits to spare. MATRIX
 * is for a gradient, and CONNECTED is its table from connected.h. Errors are left in the budget. */
gboolean nr_mcv_float_slopes(const NrCircuitCore *core, const NrMatrix *matrix,
                             const double *connected, long double unreliability);
