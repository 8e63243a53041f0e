/* Memory that counts against the run's limit, and the first failure among the threads. */
#pragma once

#include "run/run.h"

#include <stdatomic.h>

typedef struct {
    NrRun *run;
    _Atomic(GError *) failure;
} NrPassBudget;

/* Starts as all zero. */
typedef struct {
    gpointer data;
    gsize bytes;
} NrBuffer;

/* Takes ERROR, keeps it if it is the first, and returns FALSE. */
gboolean nr_budget_fail(NrPassBudget *budget, GError *error);
/* FALSE after any failure, or once the run is cancelled or out of time. */
gboolean nr_budget_check(NrPassBudget *budget);

static inline gboolean nr_budget_failed(NrPassBudget *budget)
{
    return atomic_load(&budget->failure) != NULL;
}

gboolean nr_buffer_grow(NrPassBudget *budget, NrBuffer *buffer, gsize bytes,
                        gboolean keep_contents);
void nr_buffer_clear(NrPassBudget *budget, NrBuffer *buffer);

/* Makes room for BYTES, and keeps what the buffer holds. */
static inline gboolean nr_buffer_extend(NrPassBudget *budget, NrBuffer *buffer, gsize bytes)
{
    return (buffer->data && bytes <= buffer->bytes) || nr_buffer_grow(budget, buffer, bytes, TRUE);
}

/* Makes room for BYTES, which are about to be overwritten. */
static inline gboolean nr_buffer_prepare(NrPassBudget *budget, NrBuffer *buffer, gsize bytes)
{
    return (buffer->data && bytes <= buffer->bytes) || nr_buffer_grow(budget, buffer, bytes, FALSE);
}

/* Makes room for BYTES, and zeroes them. */
gboolean nr_buffer_zero(NrPassBudget *budget, NrBuffer *buffer, gsize bytes);
