/* The minimal path sets of a problem, in any model. */
#pragma once

#include "cuts/request.h"

/* Shows each path set up to the search's order in its cut, whose problem this is. */
gboolean nr_search_paths(const NrSearch *search, const NrProblem *problem);
