/* All minimal cuts in any model: arcs, failing nodes, groups and quorums. */
#pragma once

#include "cuts/search.h"

gboolean nr_frontier_search(const NrSearch *search, const NrPart *part);
