/* The cuts of all pairs of nodes. */
#pragma once

#include "cuts/request.h"

/* Whether there are only edges that fail on their own or never, and no node has a `need`. */
gboolean nr_pairs_are_plain(const NrProblem *problem);

/* Each cut of any two nodes, once. It sets the source of PROBLEM, which is the cut's own, to one
 * of a pair that the cut separates. */
gboolean nr_search_all_pairs(const NrSearch *search, NrProblem *problem);
