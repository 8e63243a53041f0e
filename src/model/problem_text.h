/* A problem as words. Checkpoints keep a hash of this text, so that of a problem which earlier
 * releases could describe must not change. */
#pragma once

#include "model/problem.h"

/* A problem that owns its probabilities. */
typedef struct {
    NrProblem *problem;
    mpq_t *fail;
} NrOwnedProblem;

/* PROBLEM has all its failure data. Free with g_free(). */
char *nr_problem_text(const NrProblem *problem);
/* Cuts up TEXT, which another rank wrote for a problem without a demand. */
NrOwnedProblem nr_problem_of_text(char *text);
void nr_owned_problem_clear(NrOwnedProblem *owned);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(NrOwnedProblem, nr_owned_problem_clear)
