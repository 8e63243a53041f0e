/* Floating point. Q and R are both sums of positive terms, so neither loses digits. */
#include "engine/decomp/decomp.h"
#include "engine/decomp/pass_result.h"

#include <math.h>

/* A cheaper plan is done sooner than a threshold is found. */
static const double COST_WORTH_A_THRESHOLD = 2e7;
static const double COST_OF_A_SPARSE_LINK = 2e4;
static const double CHEAP_OPERATIONS_PER_COST = 1e-3;
static const double PROBING_STEP = 1e-3;

static double smaller_result(const NrPassResult *pass_result)
{
    return fmin(mpq_get_d(pass_result->cut), mpq_get_d(pass_result->met));
}

static double skippable(const NrPassResult *pass_result, const NrDecomp *decomp)
{
    return smaller_result(pass_result) * (decomp->mode == NR_DECOMP_PRECISE ? 1e-19 : 1e-13);
}

/* Cheap passes learn how the skipped weight falls, so that one costly pass is enough. */
static double longest_step(const NrPassResult *pass_result, const NrDecomp *decomp, double allowed)
{
    gboolean cheap = pass_result->operations < CHEAP_OPERATIONS_PER_COST * decomp->plan->cost;
    return cheap || allowed == 0 ? PROBING_STEP : 0;
}

static gboolean run_passes(NrPassResult *pass_result, NrDecomp *decomp, NrRun *run, GError **error)
{
    double threshold =
        decomp->plan->cost > COST_WORTH_A_THRESHOLD + COST_OF_A_SPARSE_LINK * decomp->plan->n_links
            ? nr_first_threshold(decomp)
            : 0;
    do {
        if (!nr_decomp_rounded_pass(decomp, run, threshold, pass_result, error))
            return FALSE;
        double allowed = skippable(pass_result, decomp);
        if (smaller_result(pass_result) > NR_SMALLEST_DOUBLE_RESULT &&
            pass_result->skipped <= allowed)
            return TRUE;
        threshold =
            nr_next_threshold(pass_result, allowed, longest_step(pass_result, decomp, allowed));
    } while (threshold > 0);
    return nr_decomp_wide_pass(decomp, run, pass_result, error);
}

gboolean nr_decomp_float(NrDecomp *decomp, NrRun *run, mpq_ptr unreliability, mpq_ptr reliability,
                         GError **error)
{
    g_auto(NrPassResult) pass_result;
    nr_pass_result_init(&pass_result);
    mpq_set_ui(pass_result.cut, 1, 1);
    if (decomp->plan && !run_passes(&pass_result, decomp, run, error))
        return FALSE;
    /* The larger follows from the smaller, so that they add up to 1. */
    gboolean rarely_cut = mpq_cmp(pass_result.cut, pass_result.met) < 0;
    mpq_ptr smaller = rarely_cut ? unreliability : reliability;
    mpq_ptr larger = rarely_cut ? reliability : unreliability;
    mpq_set(smaller, rarely_cut ? pass_result.cut : pass_result.met);
    mpq_set_ui(larger, 1, 1);
    mpq_sub(larger, larger, smaller);
    return TRUE;
}
