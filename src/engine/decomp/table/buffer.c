#include "engine/decomp/table/buffer.h"

#include <string.h>

enum {
    SMALLEST_BUFFER = 64
};

gboolean nr_budget_fail(NrPassBudget *budget, GError *error)
{
    GError *none = NULL;
    if (!atomic_compare_exchange_strong(&budget->failure, &none, error))
        g_error_free(error);
    return FALSE;
}

gboolean nr_budget_check(NrPassBudget *budget)
{
    GError *error = NULL;
    if (nr_budget_failed(budget))
        return FALSE;
    return nr_run_check(budget->run, &error) || nr_budget_fail(budget, error);
}

gboolean nr_buffer_grow(NrPassBudget *budget, NrBuffer *buffer, gsize bytes, gboolean keep_contents)
{
    /* Growing by a share keeps repeated growth linear. */
    gsize roomy = buffer->bytes + buffer->bytes / (keep_contents ? 2 : 4);
    bytes = MAX(MAX(bytes, roomy), SMALLEST_BUFFER);
    if (!keep_contents)
        nr_buffer_clear(budget, buffer);
    GError *error = NULL;
    if (!nr_run_reserve(budget->run, bytes - buffer->bytes, &error))
        return nr_budget_fail(budget, error);
    gpointer data = g_try_realloc(buffer->data, bytes);
    if (!data) {
        nr_run_release(budget->run, bytes - buffer->bytes);
        nr_run_refuse_memory(budget->run, 0, &error);
        return nr_budget_fail(budget, error);
    }
    *buffer = (NrBuffer){data, bytes};
    return TRUE;
}

void nr_buffer_clear(NrPassBudget *budget, NrBuffer *buffer)
{
    if (!buffer->data)
        return;
    g_free(buffer->data);
    nr_run_release(budget->run, buffer->bytes);
    *buffer = (NrBuffer){0};
}

gboolean nr_buffer_zero(NrPassBudget *budget, NrBuffer *buffer, gsize bytes)
{
    if (!nr_buffer_prepare(budget, buffer, bytes))
        return FALSE;
    memset(buffer->data, 0, bytes);
    return TRUE;
}
