#include "mpi/slices/slice.h"

#include "graph/subproblem.h"

typedef enum {
    FREE,
    DOWN,
    UP
} Condition;

NrSlice *nr_slice_new(void)
{
    NrSlice *slice = g_new(NrSlice, 1);
    mpq_init(slice->weight);
    mpq_set_ui(slice->weight, 1, 1);
    slice->down = g_array_new(FALSE, FALSE, sizeof(guint));
    slice->up = g_array_new(FALSE, FALSE, sizeof(guint));
    slice->source = slice->target = NETREL_NONE;
    return slice;
}

NrSlice *nr_slice_copy(const NrSlice *slice)
{
    NrSlice *copy = nr_slice_new();
    mpq_set(copy->weight, slice->weight);
    g_array_append_vals(copy->down, slice->down->data, slice->down->len);
    g_array_append_vals(copy->up, slice->up->data, slice->up->len);
    copy->source = slice->source;
    copy->target = slice->target;
    return copy;
}

void nr_slice_free(NrSlice *slice)
{
    if (!slice)
        return;
    mpq_clear(slice->weight);
    g_array_unref(slice->down);
    g_array_unref(slice->up);
    g_free(slice);
}

GPtrArray *nr_slices_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)nr_slice_free);
}

static void set_terminals(const NrSlice *slice, const NrProblem *problem, NrProblem *sliced)
{
    if (slice->source != NETREL_NONE)
        nr_problem_add_source(sliced, slice->source);
    else
        for (guint i = 0; i < problem->n_sources; i++)
            nr_problem_add_source(sliced, problem->sources[i]);
    nr_problem_set_target(sliced, slice->target != NETREL_NONE ? slice->target
                                                               : nr_problem_target(problem));
}

NrProblem *nr_slice_problem(const NrSlice *slice, const NrProblem *problem)
{
    g_autofree guint8 *conditions = g_new0(guint8, problem->n_components + 1);
    for (guint i = 0; i < slice->down->len; i++)
        conditions[g_array_index(slice->down, guint, i)] = DOWN;
    for (guint i = 0; i < slice->up->len; i++)
        conditions[g_array_index(slice->up, guint, i)] = UP;

    NrProblem *sliced = nr_problem_new_like(problem, 0, 0);
    set_terminals(slice, problem, sliced);
    g_autofree guint *components = g_new(guint, problem->n_components + 1);
    for (guint number = 0; number < problem->n_links; number++) {
        const NrLink *link = &problem->links[number];
        gboolean lost = FALSE;
        guint n_components = 0;
        for (guint i = 0; i < link->n_components; i++) {
            guint component = nr_link_components(problem, link)[i];
            lost |= conditions[component] == DOWN;
            if (conditions[component] == FREE)
                components[n_components++] = component;
        }
        if (!lost)
            nr_problem_add_link(sliced, link->from, link->to, link->directed, components,
                                n_components);
    }
    return sliced;
}

void nr_slice_add(const NrSlice *slice, const NetrelResult *result, NetrelResult *sum)
{
    mpq_t term;
    mpq_init(term);
    mpq_mul(term, slice->weight, result->unreliability);
    mpq_add(sum->unreliability, sum->unreliability, term);
    mpq_mul(term, slice->weight, result->reliability);
    mpq_add(sum->reliability, sum->reliability, term);
    mpq_clear(term);
}
