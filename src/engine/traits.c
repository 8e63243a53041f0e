#include "engine/traits.h"

/* On grids, skipping stops paying at about this q. */
static const double COMMON_FAILURE = 0.19;

gboolean nr_failures_are_common(const NrProblem *problem)
{
    guint n_common = 0;
    for (guint component = 0; component < problem->n_components; component++) {
        double fail = mpq_get_d(problem->fail[component]);
        n_common += fail >= COMMON_FAILURE && fail <= 1 - COMMON_FAILURE;
    }
    return n_common > problem->n_components / 2;
}

double nr_denominator_bits(const NrProblem *problem)
{
    double bits = 0;
    for (guint component = 0; component < problem->n_components; component++)
        bits += (double)mpz_sizeinbase(mpq_denref(problem->fail[component]), 2) - 1;
    return bits;
}
