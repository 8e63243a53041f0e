/* The cuts that a report shows. Both functions need all failure data, and leave out the cuts of
 * probability 0. */
#pragma once

#include "cuts/ranked/ranking.h"

/* The COUNT most probable minimal cuts, as NrRankedCuts that the array frees: the most probable
 * first, then the smallest, then by their components. */
GPtrArray *nr_top_cuts(const NrProblem *problem, guint count, NrRun *run, GError **error);

/* The components that are minimal cuts by themselves, as ascending guints. */
GArray *nr_single_points_of_failure(const NrProblem *problem, NrRun *run, GError **error);
