/* One public call's limits, threads and progress. Everything that may take long gets a run. */
#pragma once

#include "run/options.h"

typedef struct NrRun NrRun;

/* Starts the clock. OPTIONS is copied and may be NULL. */
NrRun *nr_run_new(const NetrelOptions *options);

/* A run with other OPTIONS (NULL: the same) inside PARENT's deadline, memory and cancellation. It
 * uses PARENT's threads and reports progress, unless SERIAL: that kind is for use inside a task of
 * nr_run_parallel(). Free it before PARENT. */
NrRun *nr_run_new_child(NrRun *parent, const NetrelOptions *options, gboolean serial);
void nr_run_free(NrRun *run);

/* Never NULL. */
const NetrelOptions *nr_run_options(const NrRun *run);

/* FALSE once the run is cancelled or out of time. It reads the clock, so call it every millisecond
 * or so, from any thread. */
gboolean nr_run_check(NrRun *run, GError **error);

/* Books memory before it is allocated, and returns it after. From any thread. */
gboolean nr_run_reserve(NrRun *run, gsize bytes, GError **error);
void nr_run_release(NrRun *run, gsize bytes);
gsize nr_run_memory_left(NrRun *run);
/* Sets NETREL_ERROR_MEMORY; NEEDED is an estimate in bytes, or 0 when there is none. */
void nr_run_refuse_memory(const NrRun *run, double needed, GError **error);

/* STAGE is static; FRACTION is negative when unknown. Calls that come too fast, or from another
 * thread than the one that made the run, are dropped. */
void nr_run_progress(NrRun *run, const char *stage, double fraction);
/* Shows these bounds with all further progress. They are borrowed until replaced, by NULL too. */
void nr_run_show_bounds(NrRun *run, mpq_srcptr lower, mpq_srcptr upper);

guint nr_run_threads(const NrRun *run);

/* WORKER is below nr_run_threads(), and no two running tasks have the same. */
typedef void (*NrTaskFunc)(guint task, guint worker, gpointer data);
/* Runs the tasks 0 to COUNT - 1, started in order, and returns when all are done. */
void nr_run_parallel(NrRun *run, guint count, NrTaskFunc func, gpointer data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrRun, nr_run_free)
