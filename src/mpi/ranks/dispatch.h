/* Rank 0 hands out a job's slices, in order, to the ranks that are free: itself too. */
#pragma once

#include "mpi/ranks/rank.h"

/* Gets the results that JOB lacks, and saves each. On the first error it stops all the ranks'
 * tasks, and waits for them. Errors: those of any task, of the run and of the checkpoint. */
gboolean dispatch(Rank *rank, Job *job, GError **error);
