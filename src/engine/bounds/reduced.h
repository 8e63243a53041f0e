/* A problem after series and parallel reduction, with the same Q. Branching on paths takes time
 * that grows with a high power of their length, and a chain of links is one step here. */
#pragma once

#include "engine/gradient.h"
#include "graph/reduce.h"

typedef struct {
    const NrProblem *problem; /* the reduced one, or the original where nothing was reduced */
    NrReduction *reduction;   /* NULL in the latter case */
    guint n_wires;
    mpq_t *wires; /* the probabilities of the original's components, and then of the gates */
} NrReduced;

/* Borrows PROBLEM. */
NrReduced nr_reduced_make(const NrProblem *problem);
void nr_reduced_clear(NrReduced *reduced);

/* Takes over a rounded GRADIENT of the reduced problem, and returns that of the original. A
 * component's criticality is a share of its gate's, so the error stays. */
NrGradient *nr_reduced_expand(const NrReduced *reduced, NrGradient *gradient);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(NrReduced, nr_reduced_clear)
