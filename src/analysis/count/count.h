/* Counts of minimal cuts and path sets, each by the way that is quickest for it. */
#pragma once

#include "cuts/counts.h"
#include "cuts/query.h"

typedef struct {
    gboolean by_order;
    /* Listing goes first for this much work, as a few sets are found quicker than a plan is. */
    double listing_work;
} NrCountGoal;

NrCountGoal nr_count_goal(gboolean by_order);

/* netrel_cuts_count() and netrel_paths_count() on a problem that has what they need. */
NetrelCounts *nr_count_cuts(const NrProblem *problem, const NetrelCutQuery *query, NrCountGoal goal,
                            NrRun *run, GError **error);
NetrelCounts *nr_count_paths(const NrProblem *problem, guint max_order, NrCountGoal goal,
                             NrRun *run, GError **error);
