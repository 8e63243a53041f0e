/* A slice as a message that holds all it takes to evaluate it, and the answer to that. */
#pragma once

#include "mpi/job.h"

/* What a task may use where the user has set no limit. */
typedef struct {
    guint threads;
    guint64 memory;
} Allowance;

/* A rank will run LANES tasks at once, which share its threads and memory. Free with g_free(). */
char *task_new(const Job *job, guint slice, guint lanes);
/* Evaluates TASK, which it cuts up, and returns the answer. Free with g_free(). */
char *task_run(char *task, Allowance allowance, GCancellable *cancellable);
/* Gives JOB the results in ANSWER, which it cuts up, and sets SLICE. Errors: those of the task. */
gboolean task_take_answer(Job *job, char *answer, guint *slice, GError **error);
