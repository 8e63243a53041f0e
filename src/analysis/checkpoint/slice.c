#include "analysis/checkpoint/slice.h"

#include "graph/decision.h"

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

void nr_slice_free(NrSlice *slice)
{
    if (!slice)
        return;
    mpq_clear(slice->weight);
    g_array_unref(slice->down);
    g_array_unref(slice->up);
    g_free(slice);
}

gboolean nr_slice_has_conditions(const NrSlice *slice)
{
    return slice->down->len + slice->up->len > 0 || mpq_cmp_ui(slice->weight, 1, 1) != 0;
}

static NrProblem *under_conditions(const NrSlice *slice, const NrProblem *problem)
{
    g_autofree guint8 *conditions = g_new0(guint8, problem->n_components + 1);
    for (guint i = 0; i < slice->down->len; i++)
        conditions[g_array_index(slice->down, guint, i)] = NR_DECIDED_DOWN;
    for (guint i = 0; i < slice->up->len; i++)
        conditions[g_array_index(slice->up, guint, i)] = NR_DECIDED_UP;

    return nr_problem_given(problem, conditions);
}

NrProblem *nr_slice_problem(const NrSlice *slice, const NrProblem *problem)
{
    g_assert(slice->source == NETREL_NONE);
    NrProblem *sliced = nr_slice_has_conditions(slice) ? under_conditions(slice, problem)
                                                       : nr_problem_copy(problem, 0, 0);
    if (slice->target != NETREL_NONE)
        nr_problem_set_target(sliced, slice->target);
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
