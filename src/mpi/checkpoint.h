/* What a job keeps in its journal: the problem's hash, the slices, and each slice's results. */
#pragma once

#include "mpi/job.h"

/* Gives JOB, which has no slices yet, those of the file at PATH and the results that meet its
 * options. Errors: as journal_open(). */
gboolean checkpoint_resume(Job *job, const char *path, GError **error);
/* Makes the file for JOB, which has its slices. Errors: NETREL_ERROR_IO. */
gboolean checkpoint_start(Job *job, const char *path, GError **error);
/* Saves a slice's results, if the job has a checkpoint. Errors: NETREL_ERROR_IO. */
gboolean checkpoint_save(Job *job, guint slice, GError **error);
