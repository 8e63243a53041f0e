/* Slices and results as words. A change here needs a new version of the checkpoint format. */
#pragma once

#include "analysis/checkpoint/slice.h"
#include "base/scanner.h"

void nr_put_slice(GString *text, const NrSlice *slice);
NrSlice *nr_scan_slice(NrScanner *words, const NrProblem *problem);

/* An empty array that frees its NetrelResults. */
GPtrArray *nr_results_new(void);
void nr_put_results(GString *text, const GPtrArray *results);
/* Takes all the words that remain. The results' accuracy is not recorded. */
GPtrArray *nr_scan_results(NrScanner *words);
