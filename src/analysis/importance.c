/* The importance measures of Birnbaum (1969) and Vesely et al. (1983), from the gradient of Q.
 *
 * Q, Q0 and Q1 share a denominator, which cancels in every quotient. So a measure takes at most one
 * long number times a short one, and no product or gcd of two long ones. */
#include "analysis/importance.h"

#include "analysis/ranking.h"

#include <netrel/error.h>

/* Exact derivatives take space quadratic in the network's size: 8 GB for 100,000 links. */
static const double MAX_EXACT_BYTES = 1 << 30;

static double exact_gradient_bytes(const NrProblem *problem)
{
    double bits = 0;
    for (guint component = 0; component < problem->n_components; component++)
        bits += (double)mpz_sizeinbase(mpq_denref(problem->fail[component]), 2);
    return 2 * (double)problem->n_components * bits / 8;
}

/* Q as the options ask for it, with derivatives in floating point. */
static NrGradient *rounded_gradient(const NrProblem *problem, NrRun *run, NetrelResult **result,
                                    GError **error)
{
    *result = nr_evaluate(problem, run, error);
    if (!*result)
        return NULL;
    g_autoptr(NetrelOptions) options = netrel_options_copy(nr_run_options(run));
    netrel_options_set_float(options, TRUE);
    netrel_options_set_verify(options, FALSE);
    g_autoptr(NrRun) child = nr_run_new_child(run, options, FALSE);
    g_autoptr(NetrelResult) rounded = NULL;
    return nr_evaluate_gradient(problem, child, &rounded, error);
}

static NrGradient *best_gradient(const NrProblem *problem, NrRun *run, NetrelResult **result,
                                 GError **error)
{
    if (nr_run_options(run)->use_float)
        return nr_evaluate_gradient(problem, run, result, error);
    if (exact_gradient_bytes(problem) > MAX_EXACT_BYTES)
        return rounded_gradient(problem, run, result, error);

    g_autoptr(GError) refusal = NULL;
    NrGradient *gradient = nr_evaluate_gradient(problem, run, result, &refusal);
    if (g_error_matches(refusal, NETREL_ERROR, NETREL_ERROR_MEMORY))
        return rounded_gradient(problem, run, result, error);
    if (!gradient)
        g_propagate_error(error, g_steal_pointer(&refusal));
    return gradient;
}

NetrelImportance *nr_importance_new(const NetrelNetwork *network, const NrProblem *problem,
                                    NrRun *run, GError **error)
{
    g_autoptr(NetrelImportance) importance = g_new0(NetrelImportance, 1);
    mpq_init(importance->error);
    importance->network = netrel_network_ref((NetrelNetwork *)network);
    importance->gradient = best_gradient(problem, run, &importance->result, error);
    if (!importance->gradient)
        return NULL;
    /* A criticality is at most 1, so 12 digits of it bound its absolute error. */
    if (netrel_importance_accuracy(importance) != NETREL_ACCURACY_EXACT)
        mpq_set_ui(importance->error, 1, 1000000000000UL);
    importance->ranking = nr_order_by_falling_gain(network, importance->gradient->birnbaum);
    return g_steal_pointer(&importance);
}

NetrelImportance *netrel_importance_new(const NetrelNetwork *network, const NetrelOptions *options,
                                        GError **error)
{
    g_autoptr(NrRun) run = nr_run_new(options);
    if (nr_run_options(run)->bounded) {
        g_set_error(error, NETREL_ERROR, NETREL_ERROR_UNSUPPORTED,
                    "importances cannot be computed from bounds; turn the bounds off");
        return NULL;
    }
    g_autoptr(NrProblem) problem = nr_problem_from_network(network, NETREL_REQUIRE_ALL, error);
    return problem ? nr_importance_new(network, problem, run, error) : NULL;
}

void netrel_importance_free(NetrelImportance *importance)
{
    if (!importance)
        return;
    netrel_network_unref(importance->network);
    g_clear_pointer(&importance->result, netrel_result_free);
    nr_gradient_free(importance->gradient);
    mpq_clear(importance->error);
    g_free(importance->ranking);
    g_free(importance);
}

const NetrelResult *netrel_importance_result(const NetrelImportance *importance)
{
    return importance->result;
}

NetrelAccuracy netrel_importance_accuracy(const NetrelImportance *importance)
{
    return importance->gradient->rounded ? NETREL_ACCURACY_ROUNDED : importance->result->accuracy;
}

mpq_srcptr netrel_importance_error(const NetrelImportance *importance)
{
    return importance->error;
}

static mpz_srcptr divisor(const NrGradient *gradient, guint component, NetrelMeasure measure)
{
    if (measure == NETREL_MEASURE_BIRNBAUM)
        return gradient->denominator;
    return measure == NETREL_MEASURE_RRW ? gradient->given_up[component] : gradient->unreliability;
}

static void multiply_by_fail(const NetrelImportance *importance, guint component, mpq_ptr value)
{
    mpq_srcptr fail = netrel_network_component_fail(importance->network, component);
    mpz_mul(mpq_numref(value), mpq_numref(value), mpq_numref(fail));
    mpz_mul(mpq_denref(value), mpq_denref(value), mpq_denref(fail));
}

gboolean nr_importance_unreduced(const NetrelImportance *importance, guint component,
                                 NetrelMeasure measure, mpq_ptr value)
{
    const NrGradient *gradient = importance->gradient;
    mpz_srcptr bottom = divisor(gradient, component, measure);
    if (mpz_sgn(bottom) == 0)
        return FALSE;
    mpz_set(mpq_denref(value), bottom);

    if (measure == NETREL_MEASURE_RRW)
        mpz_set(mpq_numref(value), gradient->unreliability);
    else if (measure == NETREL_MEASURE_DIAGNOSIS || measure == NETREL_MEASURE_RAW)
        mpz_add(mpq_numref(value), gradient->given_up[component], gradient->birnbaum[component]);
    else
        mpz_set(mpq_numref(value), gradient->birnbaum[component]);

    if (measure == NETREL_MEASURE_CRITICALITY || measure == NETREL_MEASURE_DIAGNOSIS)
        multiply_by_fail(importance, component, value);
    return TRUE;
}

void nr_importance_gain(const NetrelImportance *importance, guint component, mpq_ptr gain)
{
    nr_importance_unreduced(importance, component, NETREL_MEASURE_BIRNBAUM, gain);
    multiply_by_fail(importance, component, gain);
}

gboolean netrel_importance_get(const NetrelImportance *importance, guint component,
                               NetrelMeasure measure, mpq_ptr value)
{
    g_return_val_if_fail(component < importance->gradient->n_components, FALSE);
    g_return_val_if_fail((guint)measure < NR_MEASURE_COUNT, FALSE);
    if (!nr_importance_unreduced(importance, component, measure, value))
        return FALSE;
    mpq_canonicalize(value);
    return TRUE;
}

guint netrel_importance_ranked(const NetrelImportance *importance, guint rank)
{
    g_return_val_if_fail(rank < importance->gradient->n_components, NETREL_NONE);
    return importance->ranking[rank];
}
