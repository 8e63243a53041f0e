/* How often the targets are cut off, in the steady state. */
#pragma once

#include "engine/gradient.h"

/* Sets OUTAGES, unreduced, to the outages in a unit of time. FREQUENCIES has each component's
 * failures in that unit, or NULL for none. */
void nr_gradient_frequency(const NrGradient *gradient, const mpq_srcptr *frequencies,
                           mpq_ptr outages);
