/* The sums of a large join, split by hash so that threads can add to them without locks. Every sum
 * takes its terms in the order of the tasks, so the digits do not depend on the threads. */
#pragma once

#include "engine/decomp/table/state_map.h"

enum {
    NR_MAX_BINS = 256
};

/* One task's rows, sorted by bin. Starts as all zero, and can be used again. */
typedef struct {
    NrRows rows;
    guint starts[NR_MAX_BINS + 1];
} NrBinBatch;

/* Starts as all zero, and can be used again. */
typedef struct {
    guint count;
    guint key_words;
    gsize width, expected;
    gboolean fresh; /* nothing has been added yet */
    NrStateMap state_maps[NR_MAX_BINS];
} NrBins;

/* Empties the bins, for about EXPECTED rows in all. */
void nr_bins_reset(NrPassBudget *budget, NrBins *bins, guint key_words, gsize width,
                   gsize expected);
/* Sorts ROWS into BIN_BATCH, with the help of SCRATCH. Threads may call it at once. */
gboolean nr_bins_pack(NrPassBudget *budget, const NrBins *bins, const NrRows *rows,
                      NrBinBatch *batch, NrBuffer *scratch);
/* Adds COUNT batches, on all threads. */
gboolean nr_bins_add(NrPassBudget *budget, NrBins *bins, const NrArithmetic *arithmetic,
                     const NrBinBatch *batches, guint count);
/* Copies all the sums to ROWS. */
gboolean nr_bins_collect(NrPassBudget *budget, const NrBins *bins, NrRows *rows);
void nr_bins_clear(NrPassBudget *budget, NrBins *bins);
