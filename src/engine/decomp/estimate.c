#include "engine/decomp/estimate.h"

#include "engine/decomp/pass.h"

#include <math.h>

static const double FIRST_THRESHOLD = 1e-5;
static const double LOWEST_THRESHOLD = 1e-290;
/* Joins divide by the causes' probabilities, which must not overflow. */
static const double RAREST_CAUSE = 1e-200;

void nr_estimate_init(NrEstimate *estimate)
{
    *estimate = (NrEstimate){0};
    mpq_inits(estimate->cut, estimate->met, NULL);
}

void nr_estimate_clear(NrEstimate *estimate)
{
    mpq_clears(estimate->cut, estimate->met, NULL);
}

gboolean nr_estimate_run(NrEstimate *estimate, const NrDecomp *decomp, NrRun *run,
                         NrArithmetic arithmetic, double threshold, GError **error)
{
    if (threshold == 0 && !nr_decomp_fits(decomp, run, error))
        return FALSE;
    NrPassSpec spec = {arithmetic, threshold, FALSE, threshold > 0 ? "tightening" : "solving"};
    g_autoptr(NrPass) pass = nr_pass_new(decomp->core, decomp->plan, run, spec);
    if (!nr_pass_compute(pass, decomp->plan->n_parts - 1))
        return nr_pass_explain(pass, error);
    g_auto(NrScaled) cut = nr_pass_total(pass, NR_FATE_CUT);
    g_auto(NrScaled) met = nr_pass_total(pass, NR_FATE_MET);
    nr_scaled_to_fraction(&cut, estimate->cut);
    nr_scaled_to_fraction(&met, estimate->met);
    estimate->earlier_threshold = estimate->threshold;
    estimate->earlier_skipped = estimate->skipped;
    estimate->threshold = threshold;
    estimate->operations = nr_pass_operations(pass);
    /* The sum of the skipped weights is made in plain doubles. */
    estimate->skipped = pass->solver.skipped * 1.001;
    estimate->rounding = ldexp(2 * estimate->operations, -(int)arithmetic.precision);
    estimate->underflow = arithmetic.underflows ? estimate->operations * NR_UNDERFLOW_ERROR : 0;
    return TRUE;
}

double nr_estimate_first_threshold(const NrDecomp *decomp)
{
    const NrCore *core = decomp->core;
    mpq_t work;
    mpq_init(work);
    double rarest = 1;
    for (guint component = 0; component < core->problem->n_components; component++) {
        if (!nr_core_is_shared(core, component))
            continue;
        mpq_set_ui(work, 1, 1);
        mpq_sub(work, work, core->problem->fail[component]);
        rarest = fmin(rarest, fmin(mpq_get_d(work), mpq_get_d(core->problem->fail[component])));
    }
    mpq_clear(work);
    return rarest < RAREST_CAUSE ? 0 : FIRST_THRESHOLD;
}

double nr_estimate_next_threshold(const NrEstimate *estimate, double allowed, double longest_step)
{
    if (estimate->skipped <= allowed)
        return 0;
    /* What is skipped falls about as a power of the threshold. */
    double power = 0.7;
    if (estimate->earlier_skipped > estimate->skipped)
        power = log(estimate->earlier_skipped / estimate->skipped) /
                log(estimate->earlier_threshold / estimate->threshold);
    double step =
        allowed > 0 ? pow(0.4 * allowed / estimate->skipped, 1 / CLAMP(power, 0.5, 1)) : 0;
    /* Where a pass skipped far less than its threshold, nothing lies in between. */
    double start = fmin(estimate->threshold, estimate->skipped);
    double threshold = start * CLAMP(step, longest_step, 0.25);
    return threshold < LOWEST_THRESHOLD ? 0 : threshold;
}
