/* Turns what the way back down a plan gives, Q or R under a condition on each component, into an
 * NrGradient. */
#pragma once

#include "engine/decomp/pass.h"
#include "engine/gradient.h"

/* Uses up PASS, which is for a gradient and has its root. Birnbaum's measure is a difference, so a
 * rounded one has fewer right bits than its terms: LOST_BITS is the most that any value lost, and
 * INFINITY where one may have lost all. */
NrGradient *nr_pass_gradient(NrPass *pass, double *lost_bits, GError **error);
