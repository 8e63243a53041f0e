/* A team of threads that runs batches of numbered tasks. */
#pragma once

#include <glib.h>

/* WORKER is below the number of threads, and no two running tasks have the same. */
typedef void (*NrTaskFunc)(guint task, guint worker, gpointer data);

typedef struct NrWorkers NrWorkers;

/* THREADS counts the caller. The team is smaller when the system grants fewer. */
NrWorkers *nr_workers_new(guint threads);
void nr_workers_free(NrWorkers *workers);

/* The caller takes part, as worker 0. */
void nr_workers_run(NrWorkers *workers, guint count, NrTaskFunc func, gpointer data);
