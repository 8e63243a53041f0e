/* Rows sorted roughly by weight, so that a join can skip the light ones without visiting them. */
#pragma once

#include "engine/decomp/table/state_map.h"

/* Starts as all zero, and can be used again. */
typedef struct {
    double threshold;
    guint n_grades;
    NrBuffer grades, order;
} NrWeightBuckets;

/* Sorts the COUNT rows in ORDER, whose WEIGHTS are of the double arithmetic, into `order`. */
gboolean nr_weight_buckets_sort(NrPassBudget *budget, NrWeightBuckets *buckets,
                                const guint64 *weights, const guint32 *order, guint count,
                                double threshold);

/* How many of the sorted rows may reach the threshold when multiplied by FACTOR, which is 1 at
 * most. Adds to SKIPPED the products of the others. */
guint nr_weight_buckets_pass(const NrWeightBuckets *buckets, double factor, double *skipped);

void nr_weight_buckets_clear(NrPassBudget *budget, NrWeightBuckets *buckets);
