/* The minimal cuts of a problem with a demand, by branching on flows. */
#pragma once

#include "cuts/request.h"

/* The smallest come first. A cut has all the steps that are down, and its order counts a link once.
 * With a floor, the problem has all failure data. */
gboolean nr_branch_on_flows(const NrSearch *search, const NrProblem *problem);
