/* The cuts that a report shows. Both functions need all failure data, and leave out the cuts of
 * probability 0. */
#pragma once

#include "model/problem.h"
#include "run/run.h"

typedef struct {
    mpq_t probability;
    guint source; /* among the cuts of all pairs, one of two nodes that it separates */
    guint order;
    guint components[]; /* ascending */
} NrRankedCut;

/* The COUNT most probable minimal cuts, as NrRankedCuts that the array frees: the most probable
 * first, then the smallest, then by their components. */
GPtrArray *nr_top_cuts(const NrProblem *problem, guint count, NrRun *run, GError **error);

/* The components that are minimal cuts by themselves, as ascending guints. */
GArray *nr_single_points_of_failure(const NrProblem *problem, NrRun *run, GError **error);
