/* One command's slices and their results so far. A job knows nothing of MPI. */
#pragma once

#include "analysis/pairs.h"
#include "mpi/journal.h"
#include "mpi/slices/split.h"

typedef struct {
    const NetrelNetwork *network;
    NrProblem *problem; /* without a target in a job of pairs */
    NrPairing pairing;  /* for pairs */
    NrRun *run;
    GPtrArray *slices;
    GPtrArray *results; /* for each slice NULL, or an array with a result for each of its targets */
    Journal *journal;   /* NULL without a checkpoint */
} Job;

/* Without slices yet. NETWORK must outlive it. Errors: NETREL_ERROR_INPUT, NETREL_ERROR_MEMORY. */
Job *job_new(const NetrelNetwork *network, gboolean for_pairs, const NetrelOptions *options,
             GError **error);
void job_free(Job *job);

/* Errors: those of the run. */
gboolean job_split(Job *job, NrSplitGoal goal, GError **error);
/* Takes over SLICE. */
void job_add_slice(Job *job, NrSlice *slice);
/* Whether the slices give every pair once, or cases whose weights add up to 1. */
gboolean job_is_covered(const Job *job);

/* The nodes that SLICE gives a result for, ascending. */
GArray *job_targets(const Job *job, const NrSlice *slice);
/* Takes over RESULTS, in place of any earlier ones. */
void job_set_results(Job *job, guint slice, GPtrArray *results);
guint job_count_done(const Job *job);

/* Both need the results of every slice. */
NetrelResult *job_result(const Job *job);
NetrelPairs *job_pairs(const Job *job);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Job, job_free)
