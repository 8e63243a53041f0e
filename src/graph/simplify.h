/* Changes that keep a problem's minimal cuts, and the numbers of its nodes and components. */
#pragma once

#include "model/problem.h"

/* Merges the sources into one, and the ends of each edge that always works. Drops the links that
 * the source cannot reach or that lead to no target: all of them when some target is out of reach.
 * The result's targets are the distinct merged ones other than the source; if that leaves none, so
 * that nothing can cut a target off, its only target is the source. Linear. */
NrProblem *nr_simplify(const NrProblem *problem);
