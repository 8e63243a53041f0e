/* First bounds in about linear time, from cuts and path sets that share no component (edge-packing
 * bounds).
 *
 * Such cuts are down independently, so Q is at least the probability that one of them is. Likewise
 * Q is at most the probability that none of such path sets is up. They serve every model. */
#pragma once

#include "engine/bounds/interval.h"

/* Takes a bounded amount of work, and does not look at the run's limits, so that a run which is
 * stopped at once has them too. */
void nr_pack_cuts_and_paths(const NrProblem *problem, NrInterval *interval);
