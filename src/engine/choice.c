#include "engine/choice.h"

#include "engine/cut_engines.h"

#include <math.h>
#include <netrel/error.h>

enum {
    FEW_NODES = 32,
    FEW_LINKS = 200
};

/* In nanoseconds. */
static const double NEGLIGIBLE_COST = 1e6;
static const double NOTICEABLE_COST = 1e9;
static const double LONGEST_MCV_RUN = 1e12;

static void take_decomp(const NrProblem *problem, const NrRun *run, gboolean for_gradient,
                        NrChoice *choice)
{
    choice->method = NETREL_METHOD_DECOMP;
    choice->decomp =
        nr_decomp_new(problem, nr_decomp_mode(problem, nr_run_options(run)), for_gradient);
}

static gboolean settle(NrChoice *choice, NetrelMethod method, double effort)
{
    nr_choice_clear(choice);
    *choice = (NrChoice){method, NULL, effort};
    return TRUE;
}

double nr_mcv_cost(const NrProblem *problem, NrRun *run, double ceiling)
{
    if (!nr_mcv_supports(problem, NULL))
        return INFINITY;
    return nr_mcv_estimate(problem, run, fmin(ceiling, LONGEST_MCV_RUN));
}

static gboolean choose_cheapest(const NrProblem *problem, NrRun *run, gboolean for_gradient,
                                NetrelMethod excluded, NrChoice *choice, GError **error)
{
    take_decomp(problem, run, for_gradient, choice);
    /* Where mcv is a likely winner, a rough plan is enough to compare with. */
    gboolean small = choice->decomp->core->problem->n_nodes <= FEW_NODES;
    g_autoptr(GError) failure = NULL;
    if (!nr_decomp_plan(choice->decomp, small ? 0 : INFINITY, run, &failure)) {
        if (failure->code == NETREL_ERROR_TOO_LARGE &&
            choice->decomp->core->problem->n_links <= FEW_LINKS)
            return settle(choice, NETREL_METHOD_SDP, NR_SECOND_OPINION_EFFORT);
        g_propagate_error(error, g_steal_pointer(&failure));
        return FALSE;
    }
    double cost = nr_decomp_cost(choice->decomp);
    if (cost < (small ? NEGLIGIBLE_COST : NOTICEABLE_COST))
        return TRUE;
    double rival = excluded == NETREL_METHOD_MCV ? INFINITY : nr_mcv_cost(problem, run, cost);
    if (small && !nr_decomp_plan(choice->decomp, rival / 10, run, error))
        return FALSE;
    return nr_decomp_cost(choice->decomp) <= rival || settle(choice, NETREL_METHOD_MCV, INFINITY);
}

gboolean nr_choose(const NrProblem *problem, NrRun *run, gboolean for_gradient,
                   NetrelMethod excluded, NrChoice *choice, GError **error)
{
    NetrelMethod named =
        excluded == NETREL_METHOD_AUTO ? nr_run_options(run)->method : NETREL_METHOD_AUTO;
    if (named == NETREL_METHOD_DECOMP) {
        take_decomp(problem, run, for_gradient, choice);
        return nr_decomp_supports(problem, error) &&
               nr_decomp_plan(choice->decomp, INFINITY, run, error);
    }
    if (named != NETREL_METHOD_AUTO) {
        settle(choice, named, INFINITY);
        return named != NETREL_METHOD_MCV || nr_mcv_supports(problem, error);
    }
    if (excluded != NETREL_METHOD_DECOMP && nr_decomp_supports(problem, NULL))
        return choose_cheapest(problem, run, for_gradient, excluded, choice, error);
    if (excluded == NETREL_METHOD_AUTO)
        return settle(choice, NETREL_METHOD_SDP, INFINITY);
    if (excluded != NETREL_METHOD_MCV &&
        nr_mcv_cost(problem, run, 4 * NR_SECOND_OPINION_EFFORT) < INFINITY)
        return settle(choice, NETREL_METHOD_MCV, INFINITY);
    return settle(choice, excluded == NETREL_METHOD_SDP ? NETREL_METHOD_IE : NETREL_METHOD_SDP,
                  NR_SECOND_OPINION_EFFORT);
}

gboolean nr_choice_run(const NrChoice *choice, const NrProblem *problem, NrRun *run,
                       NetrelResult *result, GError **error)
{
    mpq_ptr unreliability = result->unreliability;
    if (choice->method == NETREL_METHOD_MCV)
        return nr_mcv_evaluate(problem, run, choice->effort, unreliability, result->reliability,
                               error);
    if (choice->method == NETREL_METHOD_DECOMP && choice->decomp->mode != NR_DECOMP_EXACT)
        return nr_decomp_float(choice->decomp, run, unreliability, result->reliability, error);
    gboolean done = FALSE;
    if (choice->method == NETREL_METHOD_DECOMP)
        done = nr_decomp_exact(choice->decomp, run, unreliability, error);
    else if (choice->method == NETREL_METHOD_SDP)
        done = nr_sdp_evaluate(problem, run, choice->effort, unreliability, error);
    else
        done = nr_ie_evaluate(problem, run, choice->effort, unreliability, error);
    nr_result_complete(result);
    return done;
}

void nr_choice_clear(NrChoice *choice)
{
    nr_decomp_free(g_steal_pointer(&choice->decomp));
}

static const char *advice(const NrProblem *problem, const NetrelOptions *options,
                          NetrelMethod method, int code)
{
    gboolean decomposable = nr_decomp_supports(problem, NULL);
    if (code == NETREL_ERROR_UNSUPPORTED)
        return decomposable ? "use --method decomp or sdp, or leave the choice to --method auto"
                            : "use --method sdp, or leave the choice to --method auto";
    if (options->bounded)
        return "a wider gap for --bounds takes less";
    if (!decomposable)
        return method == NETREL_METHOD_IE
                   ? "try --method sdp, or --bounds 1e-3 for a proven interval"
                   : "try --bounds 1e-3 for a proven interval";
    if (method != NETREL_METHOD_DECOMP && options->method != NETREL_METHOD_AUTO)
        return "try --method decomp, which lists no cuts, or --bounds 1e-6 for a proven interval";
    return options->use_float ? "try --bounds 1e-6 for a proven interval"
                              : "try --float for 12 digits, or --bounds 1e-6 for a proven interval";
}

void nr_advise(const NrProblem *problem, const NrRun *run, NetrelMethod method, GError **error)
{
    if (!error || !*error || (*error)->code == NETREL_ERROR_CANCELLED ||
        (*error)->code == NETREL_ERROR_DISAGREEMENT)
        return;
    char *message = g_strdup_printf("%s; %s", (*error)->message,
                                    advice(problem, nr_run_options(run), method, (*error)->code));
    g_free((*error)->message);
    (*error)->message = message;
}
