/* Slices: the cases into which conditioning on components splits an evaluation. By the law of total
 * probability Q is the sum of each slice's weight times its Q, so slices need nothing of each
 * other.
 */
#pragma once

#include "engine/evaluate.h"

typedef struct {
    mpq_t weight;
    GArray *down, *up; /* the components that are taken to have failed, and to work */
    /* Terminals in place of the problem's own; NETREL_NONE keeps those. */
    guint source, target;
} NrSlice;

/* The whole problem: weight 1, and no condition. */
NrSlice *nr_slice_new(void);
NrSlice *nr_slice_copy(const NrSlice *slice);
void nr_slice_free(NrSlice *slice);
/* An empty array that frees its slices. */
GPtrArray *nr_slices_new(void);

/* PROBLEM under the slice's conditions, with the same numbers. It borrows the probabilities. */
NrProblem *nr_slice_problem(const NrSlice *slice, const NrProblem *problem);

/* Adds the slice's weight times its RESULT to SUM. */
void nr_slice_add(const NrSlice *slice, const NetrelResult *result, NetrelResult *sum);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrSlice, nr_slice_free)
