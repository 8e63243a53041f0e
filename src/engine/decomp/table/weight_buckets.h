/* Rows sorted roughly by weight, so that a join can skip the light ones without visiting them. */
#pragma once

#include "engine/decomp/table/state_map.h"

/* Starts as all zero, and can be used again. */
typedef struct {
    double threshold;
    guint n_grades;
    NrBuffer grades, order;
} NrWeightBuckets;

/* Sorts the COUNT rows in ORDER into `order`, by the falling size of their WEIGHTS: a counting sort
 * on the binary exponent. */
gboolean nr_weight_buckets_sort(NrPassBudget *budget, NrWeightBuckets *buckets, NrWeights weights,
                                const guint32 *order, guint count, double threshold);

/* How many of the sorted rows may reach the threshold when multiplied by FACTOR. Adds to SKIPPED
 * the products of the others. */
guint nr_weight_buckets_pass(const NrWeightBuckets *buckets, double factor, double *skipped);

void nr_weight_buckets_clear(NrPassBudget *budget, NrWeightBuckets *buckets);
