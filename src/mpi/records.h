/* Problems, slices and results as words. Checkpoints are made of these, and hash the problem's, so
 * a change here needs a new version of that format. */
#pragma once

#include "mpi/slices/slice.h"
#include "mpi/words.h"

/* A problem that owns its probabilities. */
typedef struct {
    NrProblem *problem;
    mpq_t *fail;
} OwnedProblem;

void record_put_problem(GString *text, const NrProblem *problem);
/* Only for what another rank wrote: the sizes are taken on trust. */
OwnedProblem record_problem(Words *words);
void owned_problem_clear(OwnedProblem *owned);

void record_put_slice(GString *text, const NrSlice *slice);
NrSlice *record_slice(Words *words, const NrProblem *problem);

/* An empty array that frees its NetrelResults. */
GPtrArray *results_new(void);
void record_put_results(GString *text, const GPtrArray *results);
/* Takes all the words that remain. The results' accuracy is not recorded. */
GPtrArray *record_results(Words *words);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwnedProblem, owned_problem_clear)
