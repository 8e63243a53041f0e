#include "engine/decomp/table/weight_buckets.h"

#include <string.h>

/* A grade holds the weights of one binary exponent; the last holds all below the threshold. */
typedef struct {
    guint start;
    double mass; /* of this grade and all lighter ones */
} Grade;

static inline guint grade_of(double weight, guint last)
{
    guint64 word = 0;
    memcpy(&word, &weight, sizeof word);
    int halvings = 1023 - (int)(word >> 52);
    return MIN((guint)MAX(halvings, 0), last);
}

gboolean nr_weight_buckets_sort(NrPassBudget *budget, NrWeightBuckets *buckets, NrWeights weights,
                                const guint32 *order, guint count, double threshold)
{
    guint last = grade_of(threshold, G_MAXUINT) + 1;
    buckets->threshold = threshold;
    buckets->n_grades = last + 1;
    if (!nr_buffer_zero(budget, &buckets->grades, buckets->n_grades * sizeof(Grade)) ||
        !nr_buffer_prepare(budget, &buckets->order, count * sizeof(guint32)))
        return FALSE;
    Grade *grades = buckets->grades.data;
    for (guint i = 0; i < count; i++) {
        double weight = nr_weight_size(weights, order[i]);
        Grade *grade = &grades[grade_of(weight, last)];
        grade->start++;
        grade->mass += weight;
    }
    for (guint grade = 0; grade < last; grade++) {
        grades[grade + 1].start += grades[grade].start;
        grades[last - grade - 1].mass += grades[last - grade].mass;
    }
    guint32 *sorted = buckets->order.data;
    for (guint i = count; i-- > 0;)
        sorted[--grades[grade_of(nr_weight_size(weights, order[i]), last)].start] = order[i];
    return TRUE;
}

guint nr_weight_buckets_pass(const NrWeightBuckets *buckets, double factor, double *skipped)
{
    guint last = buckets->n_grades - 1;
    guint first_skipped =
        factor < buckets->threshold ? 0 : grade_of(buckets->threshold / factor, last - 1) + 1;
    const Grade *grade = (const Grade *)buckets->grades.data + first_skipped;
    *skipped += grade->mass * factor;
    return grade->start;
}

void nr_weight_buckets_clear(NrPassBudget *budget, NrWeightBuckets *buckets)
{
    nr_buffer_clear(budget, &buckets->grades);
    nr_buffer_clear(budget, &buckets->order);
}
