/* A small network is evaluated through its minimal cuts, as a textbook would, and the result shows
 * that work. */
#pragma once

#include "engine/result.h"

/* Where the run leaves the method open, wants a fraction, and the cuts take about a millisecond to
 * list, sets RESULT by sdp, confirmed by a second engine if that is cheap. Else it leaves RESULT
 * NULL. Errors: NETREL_ERROR_DISAGREEMENT. */
gboolean nr_evaluate_by_few_cuts(const NrProblem *problem, NrRun *run, NetrelResult **result,
                                 GError **error);

/* Where the run names sdp or ie and the cuts are few, adds their number to RESULT, and for ie the
 * first two partial sums. */
void nr_describe_cuts(const NrProblem *problem, NrRun *run, NetrelResult *result);
