/* Rows sorted roughly by weight, so that a join can skip the light ones without visiting them. */
#pragma once

#include "engine/decomp/table/state_map.h"

/* Starts as all zero, and can be used again. */
typedef struct {
    double threshold;
    guint n_grades;
    NrBuffer grades, order;
} NrSieve;

/* Sorts the COUNT rows in ORDER, whose WEIGHTS are of the double arithmetic, into `order`. */
gboolean nr_sieve_sort(NrBudget *budget, NrSieve *sieve, const guint64 *weights,
                       const guint32 *order, guint count, double threshold);

/* How many of the sorted rows may reach the threshold when multiplied by FACTOR, which is 1 at
 * most. Adds to SKIPPED the products of the others. */
guint nr_sieve_pass(const NrSieve *sieve, double factor, double *skipped);

void nr_sieve_clear(NrBudget *budget, NrSieve *sieve);
