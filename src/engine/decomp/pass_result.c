#include "engine/decomp/pass_result.h"

#include "engine/decomp/pass.h"

#include <float.h>
#include <math.h>

/* The power nears 1 as the tables fill, so few more states than now will be at the threshold. */
static const double MOST_CROWDING = 25;
/* The work grows about as this power of the threshold. */
static const double WORK_POWER = -0.25;
static const double OPERATION_NANOSECONDS = 5;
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

void nr_estimate_record(NrEstimate *estimate, const NrArithmetic *arithmetic, double threshold,
                        double skipped, double operations)
{
    estimate->earlier_threshold = estimate->threshold;
    estimate->earlier_skipped = estimate->skipped;
    estimate->earlier_operations = estimate->operations;
    estimate->threshold = threshold;
    estimate->operations = operations;
    estimate->skipped = skipped * (1.001 + operations * DBL_EPSILON);
    estimate->rounding = ldexp(2 * operations, -(int)arithmetic->precision);
    estimate->underflow = arithmetic->underflows ? operations * NR_UNDERFLOW_ERROR : 0;
}

static double expected_cost(const NrEstimate *estimate, double threshold)
{
    if (threshold == 0)
        return INFINITY;
    if (estimate->threshold == 0)
        return 0;
    return estimate->operations * OPERATION_NANOSECONDS *
           pow(threshold / estimate->threshold, WORK_POWER);
}

static gboolean run_pass(NrDecomp *decomp, NrRun *run, NrArithmetic arithmetic, double threshold,
                         NrEstimate *estimate, GError **error)
{
    if (!nr_decomp_plan_for(decomp, expected_cost(estimate, threshold), run, error) ||
        (threshold == 0 && !nr_decomp_fits(decomp, run, error)))
        return FALSE;
    NrPassSpec spec = {arithmetic, threshold, FALSE,
                       decomp->mode == NR_DECOMP_BOUNDS ? "tightening" : "solving"};
    g_autoptr(NrPass) pass = nr_pass_new(decomp->core, decomp->plan, run, spec);
    if (!nr_pass_compute(pass, decomp->plan->n_parts - 1))
        return nr_pass_explain(pass, error);
    g_auto(NrScaled) cut = nr_pass_total(pass, NR_FATE_CUT);
    g_auto(NrScaled) met = nr_pass_total(pass, NR_FATE_MET);
    nr_scaled_to_fraction(&cut, estimate->cut);
    nr_scaled_to_fraction(&met, estimate->met);
    nr_estimate_record(estimate, &arithmetic, threshold, pass->solver.skipped,
                       nr_pass_operations(pass));
    return TRUE;
}

gboolean nr_estimate_by_decomp(gpointer data, NrRun *run, double threshold, NrEstimate *estimate,
                               GError **error)
{
    return run_pass(data, run, nr_arithmetic_double(), threshold, estimate, error);
}

gboolean nr_estimate_without_underflow(NrDecomp *decomp, NrRun *run, NrEstimate *estimate,
                                       GError **error)
{
    return run_pass(decomp, run, nr_arithmetic_wide(128), 0, estimate, error);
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
    return rarest < RAREST_CAUSE ? 0 : NR_FIRST_THRESHOLD;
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
    double fall = 0.4 * allowed / estimate->skipped;
    double step = fmax(pow(fall, 1 / CLAMP(power, 0.5, 1)), fall / MOST_CROWDING);
    /* While the work hardly grows, the steps may. */
    if (estimate->operations < 1.5 * estimate->earlier_operations)
        longest_step =
            fmin(longest_step, pow(estimate->threshold / estimate->earlier_threshold, 1.5));
    /* Where a pass skipped far less than its threshold, nothing lies in between. */
    double start = fmin(estimate->threshold, estimate->skipped);
    double threshold = start * CLAMP(step, longest_step, 0.25);
    return threshold < LOWEST_THRESHOLD ? 0 : threshold;
}
