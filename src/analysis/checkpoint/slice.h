/* A slice is a part of a job whose result a checkpoint keeps: the whole, or one source or target of
 * the pairs. In files of version 1 it may also be a case, with some components taken as failed or
 * working; by the law of total probability, Q is then the sum of each weight times its slice's Q.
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
void nr_slice_free(NrSlice *slice);

gboolean nr_slice_has_conditions(const NrSlice *slice);

/* PROBLEM under the slice's conditions, with the same numbers. It borrows the probabilities. */
NrProblem *nr_slice_problem(const NrSlice *slice, const NrProblem *problem);

/* Adds the slice's weight times its RESULT to SUM. */
void nr_slice_add(const NrSlice *slice, const NetrelResult *result, NetrelResult *sum);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrSlice, nr_slice_free)
