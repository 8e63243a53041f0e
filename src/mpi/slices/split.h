/* The choice of slices. */
#pragma once

#include "mpi/slices/slice.h"

enum {
    NR_MOST_SLICES = 1 << 16
};

typedef struct {
    guint count; /* how many to make; 0 for the number that is estimated to finish soonest */
    guint ranks; /* the processes that will take them */
    double unsliced_speed; /* of one process that has its host to itself; 1 or more */
    gboolean resumable;    /* smaller slices are worth some time, as less is lost with each */
} NrSplitGoal;

/* Slices whose weights add up to 1, the costliest first. There are fewer than asked for when
 * nothing is left to condition on. Without a target in PROBLEM they serve for every target. They
 * depend only on the problem, the goal and the run's method and arithmetic.
 * Errors: those of the run. */
GPtrArray *nr_split(const NrProblem *problem, NrSplitGoal goal, NrRun *run, GError **error);
