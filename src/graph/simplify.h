/* Changes that keep a problem's minimal cuts, and the numbers of its nodes and components. */
#pragma once

#include "model/problem.h"

/* Merges the sources into one, and the ends of each edge that always works. Drops the links that
 * the source cannot reach or that do not lead to the target: all of them when the two are
 * separated. In the result the target is the source when nothing can subproblem them. */
NrProblem *nr_simplify(const NrProblem *problem);
