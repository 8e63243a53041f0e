/* What a job keeps in its journal: the problem's hash, the slices, each slice's results, and from
 * version 2 on the residues of a slice that is under way. */
#pragma once

#include "analysis/checkpoint/job.h"

/* Gives JOB, which has no slices yet, those of the file at PATH and the results that meet its
 * options. Errors: as nr_journal_open(). */
gboolean nr_checkpoint_resume(NrSlicedJob *job, const char *path, GError **error);
/* Slices JOB, and makes its file. Errors: NETREL_ERROR_IO. */
gboolean nr_checkpoint_start(NrSlicedJob *job, const char *path, GError **error);
/* Saves a slice's results. Errors: NETREL_ERROR_IO. */
gboolean nr_checkpoint_save(NrSlicedJob *job, guint slice, GError **error);
