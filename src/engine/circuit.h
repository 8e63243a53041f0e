/* What ie, sdp and mcv share: the arithmetic around the subproblems that only an engine can solve.
 *
 * A problem is split into subproblems in series, and each is reduced by series and parallel links
 * to a core. Probabilities are integers over the product of their components' denominators, reduced
 * once at the end. The same circuit, run backward, gives the gradient. */
#pragma once

#include "base/rational.h"
#include "engine/gradient.h"
#include "model/problem.h"
#include "run/work_budget.h"

typedef struct {
    /* Connected, with one source. Its probabilities are not in lowest terms. */
    const NrProblem *problem;
    NrWorkBudget *budget;
    gpointer data;
    /* The product of the denominators. An engine that rounds may multiply it. */
    mpz_ptr denominator;
    /* For the engine to set: the numerator of Q, and unless `slopes` is NULL, its derivative by the
     * numerator of each component. They start at 0. */
    mpz_ptr down;
    mpz_t *slopes;
} NrCircuitCore;

typedef gboolean (*NrCircuitCoreFunc)(const NrCircuitCore *core);

/* UNRELIABILITY may be NULL. Both functions leave errors in the budget. */
gboolean nr_circuit_evaluate(const NrProblem *problem, NrWorkBudget *budget,
                             NrCircuitCoreFunc solve, gpointer data, mpq_ptr unreliability);
NrGradient *nr_circuit_gradient(const NrProblem *problem, NrWorkBudget *budget,
                                NrCircuitCoreFunc solve, gpointer data);

/* The memory of an integer up to BOUND, with its allocation's overhead. */
static inline gsize nr_integer_size(mpz_srcptr bound)
{
    return sizeof(mpz_t) + (mpz_size(bound) + 4) * sizeof(mp_limb_t);
}
