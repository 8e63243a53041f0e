#include "engine/evaluate.h"

#include "engine/bounds/bounded.h"
#include "engine/choice.h"
#include "engine/cut_engines.h"

#include <netrel/error.h>

static gboolean verify(const NrProblem *problem, NrRun *run, NetrelResult *result, GError **error)
{
    g_auto(NrChoice) choice = {0};
    g_autoptr(NetrelResult) second = nr_result_for(problem, run, NETREL_METHOD_AUTO);
    g_autoptr(GError) failure = NULL;
    gboolean done = nr_choose(problem, run, FALSE, result->method, &choice, &failure) &&
                    nr_choice_run(&choice, problem, run, second, &failure);
    /* What was too much for mcv, in memory perhaps, may still suit sdp. */
    if (!done && choice.method == NETREL_METHOD_MCV && result->method != NETREL_METHOD_SDP &&
        (failure->code == NETREL_ERROR_TOO_LARGE || failure->code == NETREL_ERROR_MEMORY)) {
        g_clear_error(&failure);
        choice = (NrChoice){NETREL_METHOD_SDP, NULL, NR_SECOND_OPINION_EFFORT};
        done = nr_choice_run(&choice, problem, run, second, &failure);
    }
    if (!done) {
        if (failure->code == NETREL_ERROR_CANCELLED)
            g_propagate_error(error, g_steal_pointer(&failure));
        else
            g_set_error(error, NETREL_ERROR, failure->code,
                        "no second engine can verify %s's answer: %s; leave out --verify",
                        netrel_method_name(result->method), failure->message);
        return FALSE;
    }
    result->verified_by = second->method = choice.method;
    return nr_result_compare(result, second, result->accuracy != NETREL_ACCURACY_EXACT, error);
}

static gboolean options_agree(const NetrelOptions *options, GError **error)
{
    if (!options->bounded || !(options->use_float || options->verify))
        return TRUE;
    g_set_error(error, NETREL_ERROR, NETREL_ERROR_INPUT,
                "--bounds does not go with %s; leave one out",
                options->verify ? "--verify" : "--float");
    return FALSE;
}

NetrelResult *nr_evaluate(const NrProblem *problem, NrRun *run, GError **error)
{
    const NetrelOptions *options = nr_run_options(run);
    if (!options_agree(options, error) || (!options->bounded && !nr_run_check(run, error)))
        return NULL;
    if (options->bounded)
        return nr_evaluate_bounded(problem, run, error);
    g_auto(NrChoice) choice = {0};
    gboolean chosen = nr_choose(problem, run, FALSE, NETREL_METHOD_AUTO, &choice, error);
    g_autoptr(NetrelResult) result = nr_result_for(problem, run, choice.method);
    if (!chosen || !nr_choice_run(&choice, problem, run, result, error)) {
        nr_advise(problem, run, choice.method, error);
        return NULL;
    }
    if (options->verify && !verify(problem, run, result, error))
        return NULL;
    return g_steal_pointer(&result);
}

NetrelResult *netrel_evaluate(const NetrelNetwork *network, const NetrelOptions *options,
                              GError **error)
{
    g_autoptr(NrRun) run = nr_run_new(options);
    g_autoptr(NrProblem) problem = nr_problem_from_network(network, NETREL_REQUIRE_ALL, error);
    return problem ? nr_evaluate(problem, run, error) : NULL;
}

static NrGradient *run_gradient(const NrProblem *problem, NrRun *run, const NrChoice *choice,
                                GError **error)
{
    if (choice->method == NETREL_METHOD_DECOMP)
        return nr_decomp_gradient(choice->decomp, run, 0, error);
    if (choice->method == NETREL_METHOD_MCV)
        return nr_mcv_gradient(problem, run, choice->effort, error);
    /* Inclusion-exclusion has no backward pass, so it borrows that of sdp. */
    return nr_sdp_gradient(problem, run, choice->effort, error);
}

NrGradient *nr_evaluate_gradient(const NrProblem *problem, NrRun *run, NetrelResult **result,
                                 GError **error)
{
    g_auto(NrChoice) choice = {0};
    if (!nr_run_check(run, error))
        return NULL;
    gboolean chosen = nr_choose(problem, run, TRUE, NETREL_METHOD_AUTO, &choice, error);
    g_autoptr(NetrelResult) found = nr_result_for(problem, run, choice.method);
    if (chosen && choice.method == NETREL_METHOD_IE)
        chosen = nr_choice_run(&choice, problem, run, found, error);
    g_autoptr(NrGradient) gradient = chosen ? run_gradient(problem, run, &choice, error) : NULL;
    if (!gradient) {
        nr_advise(problem, run, choice.method, error);
        return NULL;
    }
    if (choice.method != NETREL_METHOD_IE)
        nr_result_set_quotients(found, gradient->unreliability, gradient->reliability,
                                gradient->denominator);
    if (nr_run_options(run)->verify && !verify(problem, run, found, error))
        return NULL;
    *result = g_steal_pointer(&found);
    return g_steal_pointer(&gradient);
}
