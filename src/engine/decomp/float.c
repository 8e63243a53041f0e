/* Floating point. Q and R are both sums of positive terms, so neither loses digits. */
#include "engine/decomp/decomp.h"
#include "engine/decomp/pass_result.h"

#include <math.h>

/* A cheaper plan is done sooner than a threshold is found. */
static const double COST_WORTH_A_THRESHOLD = 2e7;
static const double COST_OF_A_SPARSE_LINK = 2e4;
static const double CHEAP_OPERATIONS_PER_COST = 1e-3;
static const double PROBING_STEP = 1e-3;

static double smaller_result(const NrEstimate *estimate)
{
    return fmin(mpq_get_d(estimate->cut), mpq_get_d(estimate->met));
}

static double skippable(const NrEstimate *estimate, const NrDecomp *decomp)
{
    return smaller_result(estimate) * (decomp->mode == NR_DECOMP_PRECISE ? 1e-19 : 1e-13);
}

/* Cheap passes learn how the skipped weight falls, so that one costly pass is enough. */
static double longest_step(const NrEstimate *estimate, const NrDecomp *decomp, double allowed)
{
    gboolean cheap = estimate->operations < CHEAP_OPERATIONS_PER_COST * decomp->plan->cost;
    return cheap || allowed == 0 ? PROBING_STEP : 0;
}

static gboolean run_passes(NrEstimate *estimate, NrDecomp *decomp, NrRun *run, GError **error)
{
    double threshold =
        decomp->plan->cost > COST_WORTH_A_THRESHOLD + COST_OF_A_SPARSE_LINK * decomp->plan->n_links
            ? nr_estimate_first_threshold(decomp)
            : 0;
    do {
        if (!nr_estimate_by_decomp(decomp, run, threshold, estimate, error))
            return FALSE;
        double allowed = skippable(estimate, decomp);
        if (smaller_result(estimate) > NR_SMALLEST_DOUBLE_RESULT && estimate->skipped <= allowed)
            return TRUE;
        threshold =
            nr_estimate_next_threshold(estimate, allowed, longest_step(estimate, decomp, allowed));
    } while (threshold > 0);
    return nr_estimate_without_underflow(decomp, run, estimate, error);
}

gboolean nr_decomp_float(NrDecomp *decomp, NrRun *run, mpq_ptr unreliability, mpq_ptr reliability,
                         GError **error)
{
    g_auto(NrEstimate) estimate;
    nr_estimate_init(&estimate);
    mpq_set_ui(estimate.cut, 1, 1);
    if (decomp->plan && !run_passes(&estimate, decomp, run, error))
        return FALSE;
    /* The larger follows from the smaller, so that they add up to 1. */
    gboolean rarely_cut = mpq_cmp(estimate.cut, estimate.met) < 0;
    mpq_ptr smaller = rarely_cut ? unreliability : reliability;
    mpq_ptr larger = rarely_cut ? reliability : unreliability;
    mpq_set(smaller, rarely_cut ? estimate.cut : estimate.met);
    mpq_set_ui(larger, 1, 1);
    mpq_sub(larger, larger, smaller);
    return TRUE;
}
