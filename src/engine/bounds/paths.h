/* Bounds for what decomp cannot take: quorums, and networks too wide to split.
 *
 * Either all components of a path work, or one of them is the first to fail, and then another path
 * is needed. Those events are disjoint. The work is about the length of a path to the power of the
 * failures that matter. */
#pragma once

#include "engine/bounds/interval.h"

/* An NrPassFunc for the NrProblem in DATA. */
gboolean nr_paths_pass(gpointer data, NrRun *run, double threshold, NrPassResult *pass_result,
                       GError **error);
