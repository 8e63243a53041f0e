/* How much conditioning on each component would save. */
#pragma once

#include "mpi/slices/sketch.h"

/* Both fill in GAINS, which has a zero for each component. A larger gain is better, and that of a
 * component that matters is positive. */

/* From the tables of a TREE of links, and its SKETCH. */
void nr_gains_by_plan(const NrTree *tree, const NrSketch *sketch, double *gains);
/* For the engines that work from cuts. PROBLEM has one source. */
void nr_gains_by_source(const NrProblem *problem, double *gains);
