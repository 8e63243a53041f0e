/* Floating point. Q and R are both sums of positive terms, so neither loses digits. */
#include "engine/decomp/decomp.h"
#include "engine/decomp/pass_result.h"

static gboolean run_passes(NrPassResult *last, NrDecomp *decomp, NrRun *run, GError **error)
{
    double threshold = nr_first_threshold(decomp);
    do {
        if (!nr_decomp_rounded_pass(decomp, run, threshold, last, error))
            return FALSE;
        double allowed = nr_skippable(decomp, last);
        if (nr_pass_result_smaller(last) > NR_SMALLEST_DOUBLE_RESULT && last->skipped <= allowed)
            return TRUE;
        if (!nr_decomp_lower_threshold(decomp, run, last, allowed, &threshold, error))
            return FALSE;
    } while (threshold > 0);
    return nr_decomp_wide_pass(decomp, run, last, error);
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
