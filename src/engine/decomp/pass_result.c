#include "engine/decomp/pass_result.h"

#include <float.h>
#include <math.h>
#include <netrel/error.h>

void nr_pass_result_init(NrPassResult *pass_result)
{
    *pass_result = (NrPassResult){0};
    mpq_inits(pass_result->cut, pass_result->met, NULL);
}

void nr_pass_result_clear(NrPassResult *pass_result)
{
    mpq_clears(pass_result->cut, pass_result->met, NULL);
}

double nr_pass_result_smaller(const NrPassResult *pass_result)
{
    return fmin(mpq_get_d(pass_result->cut), mpq_get_d(pass_result->met));
}

double nr_rounding_error(const NrArithmetic *arithmetic, double operations)
{
    /* (1 + e)^n - 1 is below 2 n e while n e is below 1. */
    return ldexp(2 * operations, -(int)arithmetic->precision);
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
    pass_result->rounding = nr_rounding_error(arithmetic, operations);
    pass_result->underflow = arithmetic->underflows ? operations * NR_UNDERFLOW_ERROR : 0;
}

/* Of the way up under THRESHOLD, from the pass before. */
static double expected_work(const NrPassResult *last, double threshold)
{
    if (threshold == 0)
        return INFINITY;
    if (last->threshold == 0)
        return 0;
    return last->operations * NR_WORK_PER_OPERATION *
           pow(threshold / last->threshold, NR_WORK_POWER);
}

static gboolean prepare(NrDecomp *decomp, NrRun *run, double work, GError **error)
{
    if (!nr_decomp_plan_for(decomp, fmin(work, decomp->most_work), run, error))
        return FALSE;
    if (fmin(work, decomp->plan->cost) > decomp->most_work) {
        g_set_error(error, NETREL_ERROR, NETREL_ERROR_TOO_LARGE, "%s would take too long",
                    decomp->mode == NR_DECOMP_BOUNDS ? "narrower bounds" : "it");
        return FALSE;
    }
    return !isinf(work) || nr_decomp_fits(decomp, run, error);
}

NrPass *nr_decomp_ascend(NrDecomp *decomp, NrRun *run, NrPassSpec spec, NrPassResult *record,
                         GError **error)
{
    g_assert(decomp->plan && (spec.threshold == 0 || spec.arithmetic.underflows));
    gboolean is_foreseen = spec.threshold > 0 && spec.expected_work > 0;
    double work = is_foreseen ? spec.expected_work : expected_work(record, spec.threshold);
    if (!prepare(decomp, run, work, error))
        return NULL;
    g_autoptr(NrPass) pass = nr_pass_new(decomp->core, decomp->plan, run, spec);
    if (!nr_pass_compute(pass, decomp->plan->n_subtrees - 1)) {
        nr_pass_explain(pass, error);
        return NULL;
    }
    nr_pass_result_record(record, &spec.arithmetic, spec.threshold, pass->solver.skipped,
                          nr_pass_operations(pass));
    return g_steal_pointer(&pass);
}

void nr_decomp_read_root(const NrDecomp *decomp, const NrPass *pass, NrPassResult *record)
{
    g_auto(NrScaled) cut = nr_pass_total(pass, NR_OUTCOME_CUT);
    g_auto(NrScaled) met = nr_pass_total(pass, NR_OUTCOME_CONNECTED);
    nr_scaled_to_fraction(&cut, record->cut);
    nr_scaled_to_fraction(&met, record->met);
    if (decomp->watch)
        decomp->watch(record, decomp->watch_data);
}

static gboolean run_pass(NrDecomp *decomp, NrRun *run, NrArithmetic arithmetic, double threshold,
                         NrPassResult *pass_result, GError **error)
{
    NrPassSpec spec = {.arithmetic = arithmetic,
                       .threshold = threshold,
                       .stage = decomp->mode == NR_DECOMP_BOUNDS ? "tightening" : "solving"};
    g_autoptr(NrPass) pass = nr_decomp_ascend(decomp, run, spec, pass_result, error);
    if (pass)
        nr_decomp_read_root(decomp, pass, pass_result);
    return pass != NULL;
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
