/* All minimal cuts in any model: arcs, failing nodes, groups and votes. */
#pragma once

#include "cuts/request.h"

/* Every minimal cut of SUBPROBLEM, whose targets are all within reach. */
gboolean nr_provan_shier_search(const NrSearch *search, const NrSubproblem *subproblem);
