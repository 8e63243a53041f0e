/* Minimal path sets as trees from the source to the targets. */
#pragma once

#include "cuts/request.h"

/* Whether PROBLEM has no votes, and each link has a component that no other needs. Its minimal path
 * sets are then those of the trees that lead to every target and have only targets as leaves:
 * simple paths for one target, spanning trees for all. */
gboolean nr_paths_are_trees(const NrProblem *problem);

/* Shows each path set up to the search's order in its cut. PROBLEM is simplified and has links. */
gboolean nr_tree_search(const NrSearch *search, const NrProblem *problem);
