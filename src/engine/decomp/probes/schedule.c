/* The best-connected node may be cut off 1e-40 times as often as the worst, so the threshold has
 * far to fall, and every round goes down the plan as well as up. Each step is therefore as long as
 * the trend of the work allows: all rounds before the last then cost about half as much as it does.
 */
#include "engine/decomp/probes/schedule.h"

#include <math.h>

/* A round may take this many times the work of the one before; and the last, the second figure. */
static const double GROWTH = 5;
static const double LAST_GROWTH = 12;
/* What a round spends on each link however much it skips, in operations. */
static const double OPERATIONS_PER_LINK = 200;
/* Even where the work has hardly grown, it is taken to grow with this power of the threshold. */
static const double LEAST_POWER = 0.02;
/* Just missing would cost one more whole round, so the last aims this much lower. */
static const double MARGIN = 4;

/* The work grows as this power of 1 / threshold. */
static double work_power(const NrPassResult *last)
{
    /* Less work for a lower threshold comes from a better plan, and shows no trend. */
    if (last->earlier_threshold <= last->threshold || last->operations < last->earlier_operations)
        return -NR_WORK_POWER;
    double measured = log(last->operations / last->earlier_operations) /
                      log(last->earlier_threshold / last->threshold);
    return fmax(NR_FORECAST_SHARE * measured, LEAST_POWER);
}

gboolean nr_schedule_round(NrDecomp *decomp, NrRun *run, const NrPassResult *last, double allowed,
                           NrPassSpec *spec, GError **error)
{
    if (!nr_decomp_lower_threshold(decomp, run, last, allowed, &spec->threshold, error))
        return FALSE;
    double power = work_power(last);
    double room = 1 + OPERATIONS_PER_LINK * decomp->plan->n_links / last->operations;
    double goal = allowed > 0 ? nr_next_threshold(last, allowed / MARGIN, 0) : 0;
    gboolean is_last = goal > last->threshold * pow(LAST_GROWTH * room, -1 / power);
    double threshold = is_last ? goal : last->threshold * pow(GROWTH * room, -1 / power);
    spec->threshold = threshold < NR_LOWEST_THRESHOLD ? 0 : threshold;
    spec->expected_work =
        NR_WORK_PER_OPERATION * last->operations * pow(last->threshold / threshold, power);
    return TRUE;
}
