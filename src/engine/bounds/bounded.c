#include "engine/bounds/bounded.h"

#include "engine/bounds/paths.h"
#include "engine/choice.h"
#include "engine/cut_engines.h"

#include <math.h>
#include <netrel/error.h>

/* In nanoseconds. Paths converge slowly where failures are common, and sdp may be done at once. */
static const double QUICK_SDP_EFFORT = 1e8;

static gboolean pin_by_decomp(NrInterval *interval, const NrDecomp *decomp, GError **error)
{
    mpq_ptr exact = interval->result->unreliability;
    if (!nr_decomp_exact(decomp, interval->run, exact, error))
        return FALSE;
    nr_interval_pin(interval, exact);
    return TRUE;
}

static gboolean pin_by_cuts(NrInterval *interval, const NrProblem *problem, double effort,
                            GError **error)
{
    NrChoice choice = {interval->result->method, NULL, effort};
    if (!nr_choice_run(&choice, problem, interval->run, interval->result, error))
        return FALSE;
    nr_interval_pin(interval, interval->result->unreliability);
    return TRUE;
}

static gboolean bound_by_decomp(NrInterval *interval, const NrProblem *problem, GError **error)
{
    g_autoptr(NrDecomp) decomp = nr_decomp_new(problem, NR_DECOMP_BOUNDS, FALSE);
    if (!nr_decomp_plan(decomp, INFINITY, interval->run, error))
        return FALSE;
    if (!decomp->plan)
        return pin_by_decomp(interval, decomp, error);
    if (!nr_interval_descend(interval, nr_first_threshold(decomp), nr_decomp_rounded_pass, decomp,
                             error))
        return FALSE;
    if (nr_interval_is_narrow(interval))
        return TRUE;

    /* Q is too small for doubles, or the gap is below their rounding. */
    g_auto(NrPassResult) pass_result;
    nr_pass_result_init(&pass_result);
    if (!nr_decomp_wide_pass(decomp, interval->run, &pass_result, error))
        return FALSE;
    nr_interval_tighten(interval, &pass_result);
    return nr_interval_is_narrow(interval) || pin_by_decomp(interval, decomp, error);
}

static gboolean bound_by_paths(NrInterval *interval, const NrProblem *problem, GError **error)
{
    interval->result->method = NETREL_METHOD_SDP;
    if (pin_by_cuts(interval, problem, QUICK_SDP_EFFORT, NULL))
        return TRUE;
    return nr_interval_descend(interval, NR_FIRST_THRESHOLD, nr_paths_pass, (gpointer)problem,
                               error) &&
           (nr_interval_is_narrow(interval) || pin_by_cuts(interval, problem, INFINITY, error));
}

static gboolean bound(NrInterval *interval, const NrProblem *problem, GError **error)
{
    NetrelMethod named = nr_run_options(interval->run)->method;
    interval->result->method = named == NETREL_METHOD_AUTO ? NETREL_METHOD_DECOMP : named;
    if (named == NETREL_METHOD_DECOMP)
        return nr_decomp_supports(problem, error) && bound_by_decomp(interval, problem, error);
    if (named == NETREL_METHOD_MCV && !nr_mcv_supports(problem, error))
        return FALSE;
    if (named == NETREL_METHOD_MCV || named == NETREL_METHOD_IE)
        return pin_by_cuts(interval, problem, INFINITY, error);
    if (named == NETREL_METHOD_AUTO && nr_decomp_supports(problem, NULL)) {
        if (bound_by_decomp(interval, problem, error))
            return TRUE;
        if ((*error)->code != NETREL_ERROR_TOO_LARGE)
            return FALSE;
        g_clear_error(error);
    }
    return bound_by_paths(interval, problem, error);
}

NetrelResult *nr_evaluate_bounded(const NrProblem *problem, NrRun *run, GError **error)
{
    g_autoptr(NetrelResult) result = nr_result_new(NETREL_ACCURACY_BOUNDED, NETREL_METHOD_DECOMP);
    g_auto(NrInterval) interval;
    nr_interval_init(&interval, problem, run, result);
    bound(&interval, problem, &result->stop_reason);
    nr_advise(problem, run, result->method, &result->stop_reason);
    if (!g_error_matches(result->stop_reason, NETREL_ERROR, NETREL_ERROR_UNSUPPORTED))
        return g_steal_pointer(&result);
    g_propagate_error(error, g_steal_pointer(&result->stop_reason));
    return NULL;
}
