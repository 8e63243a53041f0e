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

void nr_pass_result_init(NrPassResult *pass_result)
{
    *pass_result = (NrPassResult){0};
    mpq_inits(pass_result->cut, pass_result->met, NULL);
}

void nr_pass_result_clear(NrPassResult *pass_result)
{
    mpq_clears(pass_result->cut, pass_result->met, NULL);
}

void nr_pass_result_record(NrPassResult *pass_result, const NrArithmetic *arithmetic,
                           double threshold, double skipped, double operations)
{
    pass_result->earlier_threshold = pass_result->threshold;
    pass_result->earlier_skipped = pass_result->skipped;
    pass_result->earlier_operations = pass_result->operations;
    pass_result->threshold = threshold;
    pass_result->operations = operations;
    pass_result->skipped = skipped * (1.001 + operations * DBL_EPSILON);
    pass_result->rounding = ldexp(2 * operations, -(int)arithmetic->precision);
    pass_result->underflow = arithmetic->underflows ? operations * NR_UNDERFLOW_ERROR : 0;
}

static double expected_cost(const NrPassResult *pass_result, double threshold)
{
    if (threshold == 0)
        return INFINITY;
    if (pass_result->threshold == 0)
        return 0;
    return pass_result->operations * OPERATION_NANOSECONDS *
           pow(threshold / pass_result->threshold, WORK_POWER);
}

static gboolean run_pass(NrDecomp *decomp, NrRun *run, NrArithmetic arithmetic, double threshold,
                         NrPassResult *pass_result, GError **error)
{
    if (!nr_decomp_plan_for(decomp, expected_cost(pass_result, threshold), run, error) ||
        (threshold == 0 && !nr_decomp_fits(decomp, run, error)))
        return FALSE;
    NrPassSpec spec = {arithmetic, threshold, FALSE,
                       decomp->mode == NR_DECOMP_BOUNDS ? "tightening" : "solving"};
    g_autoptr(NrPass) pass = nr_pass_new(decomp->core, decomp->plan, run, spec);
    if (!nr_pass_compute(pass, decomp->plan->n_subtrees - 1))
        return nr_pass_explain(pass, error);
    g_auto(NrScaled) cut = nr_pass_total(pass, NR_OUTCOME_CUT);
    g_auto(NrScaled) met = nr_pass_total(pass, NR_OUTCOME_CONNECTED);
    nr_scaled_to_fraction(&cut, pass_result->cut);
    nr_scaled_to_fraction(&met, pass_result->met);
    nr_pass_result_record(pass_result, &arithmetic, threshold, pass->solver.skipped,
                          nr_pass_operations(pass));
    return TRUE;
}

gboolean nr_decomp_rounded_pass(gpointer data, NrRun *run, double threshold,
                                NrPassResult *pass_result, GError **error)
{
    return run_pass(data, run, nr_arithmetic_double(), threshold, pass_result, error);
}

gboolean nr_decomp_wide_pass(NrDecomp *decomp, NrRun *run, NrPassResult *pass_result,
                             GError **error)
{
    return run_pass(decomp, run, nr_arithmetic_wide(128), 0, pass_result, error);
}

double nr_first_threshold(const NrDecomp *decomp G_GNUC_UNUSED)
{
    return NR_FIRST_THRESHOLD;
}

double nr_next_threshold(const NrPassResult *pass_result, double allowed, double longest_step)
{
    if (pass_result->skipped <= allowed)
        return 0;
    /* What is skipped falls about as a power of the threshold. */
    double power = 0.7;
    if (pass_result->earlier_skipped > pass_result->skipped)
        power = log(pass_result->earlier_skipped / pass_result->skipped) /
                log(pass_result->earlier_threshold / pass_result->threshold);
    double fall = 0.4 * allowed / pass_result->skipped;
    double step = fmax(pow(fall, 1 / CLAMP(power, 0.5, 1)), fall / MOST_CROWDING);
    /* While the work hardly grows, the steps may. */
    if (pass_result->operations < 1.5 * pass_result->earlier_operations)
        longest_step =
            fmin(longest_step, pow(pass_result->threshold / pass_result->earlier_threshold, 1.5));
    /* Where a pass skipped far less than its threshold, nothing lies in between. */
    double start = fmin(pass_result->threshold, pass_result->skipped);
    double threshold = start * CLAMP(step, longest_step, 0.25);
    return threshold < LOWEST_THRESHOLD ? 0 : threshold;
}
