/* The smallest or the most probable minimal cuts in any model, without listing the others. */
#pragma once

#include "cuts/request.h"

/* SEARCH has a largest order, a floor, or both. */
gboolean nr_branch_search(const NrSearch *search, const NrSubproblem *subproblem);
