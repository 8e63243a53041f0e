/* How the threshold falls from pass to pass. Both the weight that a pass skips and its work follow
 * powers of the threshold, roughly, and the last two passes tell which. */
#include "engine/decomp/pass_result.h"

#include <math.h>

/* A digit or so beyond those that the mode promises. */
static double skippable_share(const NrDecomp *decomp)
{
    return decomp->mode == NR_DECOMP_PRECISE ? 1e-19 : 1e-13;
}

double nr_skippable(const NrDecomp *decomp, const NrPassResult *pass_result)
{
    return nr_pass_result_smaller(pass_result) * skippable_share(decomp);
}

double nr_skip_factor(const NrCore *core, guint count)
{
    double most = 1;
    for (guint component = 0; component < count; component++) {
        mpq_srcptr fail = core->problem->fail[component];
        if (core->owner[component] != NETREL_NONE)
            most = fmax(most,
                        mpq_get_d(fail) / nr_guide_chance(core->chance_floor, fail, NR_EVENT_UP));
    }
    return 1.001 * (most + 1);
}

double nr_first_threshold(const NrDecomp *decomp)
{
    double cheap = NR_COST_WORTH_A_THRESHOLD + NR_COST_OF_A_SPARSE_LINK * decomp->plan->n_links;
    /* A needless threshold costs little, and with arcs the estimate may be far too low. */
    double margin = decomp->core->has_arcs ? NR_MARGIN_OF_ERROR : 1;
    return margin * nr_decomp_cost(decomp) > cheap ? NR_FIRST_THRESHOLD : 0;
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
    double step = fmax(pow(fall, 1 / CLAMP(power, 0.5, 1)), fall / NR_MOST_CROWDING);
    /* While the work hardly grows, the steps may. */
    if (pass_result->operations < 1.5 * pass_result->earlier_operations)
        longest_step =
            fmin(longest_step, pow(pass_result->threshold / pass_result->earlier_threshold, 1.5));
    /* Where a pass skipped far less than its threshold, nothing lies in between. */
    double start = fmin(pass_result->threshold, pass_result->skipped);
    double threshold = start * CLAMP(step, longest_step, 0.25);
    return threshold < NR_LOWEST_THRESHOLD ? 0 : threshold;
}

/* A low guess at the work of a pass that skips no more than ALLOWED; 0 while there is no trend. */
static double forecast(const NrDecomp *decomp, const NrPassResult *last, double allowed)
{
    double work = NR_WORK_PER_OPERATION * last->operations;
    if (work < NR_TELLING_WORK || last->earlier_threshold == 0)
        return 0;
    double growth = log(last->operations / last->earlier_operations);
    double gain = log(last->earlier_skipped / last->skipped);
    double power = NR_FORECAST_SHARE * fmax(growth, 0) / fmax(gain, 1e-9);
    /* An outcome that no kept state has reached yet is at most what was skipped. */
    double needed = allowed > 0 ? last->skipped / allowed : 1 / skippable_share(decomp);
    return work * pow(needed, fmin(power, NR_MOST_FORECAST_POWER));
}

/* Cheap passes learn how the skipped weight falls, so that one costly pass is enough. */
static double longest_step(const NrDecomp *decomp, const NrPassResult *last, double allowed)
{
    double cost = decomp->plan->cost;
    if (cost > NR_HOPELESS_WORK && last->skipped > NR_HEAVY_SKIPPING)
        return NR_CAUTIOUS_STEP;
    gboolean is_cheap = last->operations < NR_PROBING_OPERATIONS_PER_COST * cost;
    return is_cheap || allowed == 0 ? NR_PROBING_STEP : 0;
}

gboolean nr_decomp_lower_threshold(NrDecomp *decomp, NrRun *run, const NrPassResult *last,
                                   double allowed, double *threshold, GError **error)
{
    *threshold = nr_next_threshold(last, allowed, longest_step(decomp, last, allowed));
    return decomp->mode == NR_DECOMP_BOUNDS || forecast(decomp, last, allowed) < NR_HOPELESS_WORK ||
           (nr_decomp_plan_for(decomp, INFINITY, run, error) && nr_decomp_fits(decomp, run, error));
}
