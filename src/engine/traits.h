/* What a problem's probabilities say about the cost of evaluating it. */
#pragma once

#include "model/problem.h"

/* Whether most components are so often both up and down that few states are improbable enough to
 * skip. Floating point and bounds then cost about what their tables' full size says. */
gboolean nr_failures_are_common(const NrProblem *problem);
/* Whether mostly no component at all is down, so that branching on paths ends quickly. */
gboolean nr_failures_are_rare(const NrProblem *problem);
/* About the length of the exact fraction's denominator, before it is reduced. */
double nr_denominator_bits(const NrProblem *problem);
