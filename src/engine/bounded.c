#include "engine/bounded.h"

#include "engine/choice.h"

#include <math.h>
#include <netrel/error.h>

static gboolean bound_by_decomp(const NrProblem *problem, NrRun *run, NetrelResult *result,
                                GError **error)
{
    g_autoptr(NrDecomp) decomp = nr_decomp_new(problem, NR_DECOMP_BOUNDS, FALSE);
    return nr_decomp_plan(decomp, INFINITY, run, error) &&
           nr_decomp_bounds(decomp, run, nr_run_options(run)->gap, result->lower, result->upper,
                            error);
}

NetrelResult *nr_evaluate_bounded(const NrProblem *problem, NrRun *run, GError **error)
{
    g_autoptr(NetrelResult) result = nr_result_new(NETREL_ACCURACY_BOUNDED, NETREL_METHOD_DECOMP);
    mpq_set_ui(result->upper, 1, 1);
    if (!nr_decomp_supports(problem, error))
        return NULL;
    bound_by_decomp(problem, run, result, &result->stop_reason);
    nr_advise(problem, run, result->method, &result->stop_reason);
    return g_steal_pointer(&result);
}
