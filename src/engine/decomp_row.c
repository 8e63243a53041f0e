#include "engine/decomp_row.h"

#include <math.h>
#include <netrel/error.h>

enum {
    FEW_NODES = 32 /* where mcv is a likely winner, so that a rough plan will do to compare with */
};

/* Planning may take this share of what the rival, or the whole attempt, would. */
static const double PLANNING_SHARE = 0.1;
/* To foresee a pass from the one before: its work grows about as this power of the threshold. */
static const double WORK_POWER = -0.25;
static const double WORK_PER_OPERATION = 5;

double nr_decomp_row_estimate(NrAttempt *attempt, double ceiling, GError **error)
{
    const NetrelOptions *options = nr_run_options(attempt->run);
    gboolean is_first = !attempt->plan;
    if (is_first)
        attempt->plan = nr_decomp_new(attempt->problem,
                                      options->bounded ? NR_DECOMP_BOUNDS
                                                       : nr_decomp_mode(attempt->problem, options),
                                      attempt->for_gradient);
    NrDecomp *decomp = attempt->plan;
    attempt->plan_is_rough =
        is_first && !options->bounded && decomp->core->problem->n_nodes <= FEW_NODES;
    if (!nr_decomp_plan(decomp, attempt->plan_is_rough ? 0 : PLANNING_SHARE * ceiling, attempt->run,
                        error))
        return INFINITY;
    return nr_decomp_cost(decomp) * (attempt->for_gradient ? NR_GRADIENT_PASSES : 1);
}

gboolean nr_decomp_row_evaluate(NrAttempt *attempt, mpq_ptr unreliability, GError **error)
{
    NrDecomp *decomp = attempt->plan;
    if (decomp->mode == NR_DECOMP_EXACT)
        return nr_decomp_exact(decomp, attempt->run, unreliability, error);
    attempt->has_rounded = TRUE;
    mpq_t reliability;
    mpq_init(reliability);
    gboolean done = nr_decomp_float(decomp, attempt->run, unreliability, reliability, error);
    mpq_clear(reliability);
    return done;
}

NrGradient *nr_decomp_row_gradient(NrAttempt *attempt, GError **error)
{
    return nr_decomp_gradient(attempt->plan, attempt->run, 0, error);
}

static gboolean afford(const NrAttempt *attempt, double work, GError **error)
{
    if (work <= attempt->effort)
        return TRUE;
    g_set_error(error, NETREL_ERROR, NETREL_ERROR_TOO_LARGE, "narrower bounds would take too long");
    return FALSE;
}

static gboolean affordable_pass(gpointer data, NrRun *run, double threshold, NrPassResult *last,
                                GError **error)
{
    const NrAttempt *attempt = data;
    double work = last->threshold == 0 ? 0
                                       : WORK_PER_OPERATION * last->operations *
                                             pow(threshold / last->threshold, WORK_POWER);
    return afford(attempt, work, error) &&
           nr_decomp_rounded_pass(attempt->plan, run, threshold, last, error);
}

static gboolean pin(NrAttempt *attempt, GError **error)
{
    mpq_ptr exact = attempt->interval->result->unreliability;
    if (!nr_decomp_exact(attempt->plan, attempt->run, exact, error))
        return FALSE;
    nr_interval_offer(attempt->interval, exact, exact);
    return TRUE;
}

gboolean nr_decomp_row_bounds(NrAttempt *attempt, GError **error)
{
    NrDecomp *decomp = attempt->plan;
    NrInterval *interval = attempt->interval;
    if (!decomp->plan)
        return pin(attempt, error);
    g_auto(NrPassResult) pass_result;
    nr_pass_result_init(&pass_result);
    if (!nr_interval_descend(interval, nr_first_threshold(decomp), affordable_pass, attempt,
                             &pass_result, error))
        return FALSE;
    if (nr_interval_is_narrow(interval))
        return TRUE;

    /* Q is too small for doubles, or the gap is below their rounding. */
    if (!afford(attempt, nr_decomp_cost(decomp), error) ||
        !nr_decomp_wide_pass(decomp, attempt->run, &pass_result, error))
        return FALSE;
    nr_interval_tighten(interval, &pass_result);
    return nr_interval_is_narrow(interval) || pin(attempt, error);
}
