/* All minimal cuts in any model: arcs, failing nodes, groups and quorums. */
#pragma once

#include "cuts/search.h"

gboolean nr_provan_shier_search(const NrSearch *search, const NrSubproblem *subproblem);
