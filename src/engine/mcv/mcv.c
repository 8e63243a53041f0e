/* The sum over the disjoint events "the source reaches just these nodes": for each core, the choice
 * between integers over its MCVs and floating point over all its node sets. */
#include "engine/cut_engines.h"
#include "engine/mcv/exact.h"
#include "engine/mcv/float.h"

#include <math.h>
#include <netrel/error.h>

enum {
    MAX_NODES_TO_ESTIMATE = 30,
    ESTIMATE_SHARE = 32, /* an estimate costs this part of its ceiling at most, */
    FREE_WORK = 300000   /* or this much */
};

static const double max_work = 5e11;
static const char over_budget[] = "the sum over the MCVs would take too long";

typedef struct {
    double work;
    NrMatrix *matrix; /* unless NULL, floating point is the quicker */
    NrSetList sets;
} Plan;

static void clear_plan(Plan *plan)
{
    g_clear_pointer(&plan->matrix, g_free);
    nr_set_list_clear(&plan->sets);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Plan, clear_plan)

gboolean nr_mcv_supports(const NrProblem *problem, GError **error)
{
    const char *feature = NULL;
    if (nr_problem_has_quorums(problem))
        feature = "nodes that need several links (need=K)";
    else if (nr_problem_has_shared_components(problem))
        feature = "failing nodes or groups";
    if (feature)
        g_set_error(error, NETREL_ERROR, NETREL_ERROR_UNSUPPORTED, "mcv cannot model %s", feature);
    return !feature;
}

/* The work is INFINITY, with an error in the meter, when it is above CEILING. */
static Plan make_plan(const NrCircuitCore *core, gboolean may_round, double ceiling)
{
    NrMeter *meter = core->meter;
    Plan plan = {.sets = nr_set_list_make(core->problem->n_nodes, meter)};
    double float_work = may_round ? nr_mcv_float_work(core->problem->n_nodes) : INFINITY;
    if (float_work <= ceiling)
        plan.matrix = nr_matrix_new(core->problem);
    plan.work = nr_mcv_exact_plan(core, &plan.sets, plan.matrix ? float_work : ceiling);
    if (plan.matrix && g_error_matches(meter->error, NETREL_ERROR, NETREL_ERROR_TOO_LARGE)) {
        g_clear_error(&meter->error);
        plan.work = float_work;
    } else {
        g_clear_pointer(&plan.matrix, g_free);
    }
    return plan;
}

static gboolean may_round(const NrCircuitCore *core)
{
    return nr_run_options(core->meter->run)->use_float && !core->slopes;
}

static gboolean follow_plan(const NrCircuitCore *core, gboolean rounded)
{
    NrMeter *meter = core->meter;
    g_auto(Plan) plan = make_plan(core, rounded, meter->budget - (double)meter->spent);
    if (meter->error || !nr_meter_spend(meter, (guint64)plan.work))
        return FALSE;
    return plan.matrix ? nr_mcv_float_solve(core, plan.matrix)
                       : nr_mcv_exact_solve(core, &plan.sets);
}

static gboolean solve(const NrCircuitCore *core)
{
    return follow_plan(core, may_round(core)) || (!core->meter->error && follow_plan(core, FALSE));
}

/* Takes the core's work from what is left of the ceiling. */
static gboolean estimate(const NrCircuitCore *core)
{
    if (core->problem->n_nodes > MAX_NODES_TO_ESTIMATE)
        return nr_meter_refuse(core->meter, "%s", over_budget);
    double *left = core->data;
    g_auto(Plan) plan = make_plan(core, may_round(core), *left);
    *left -= plan.work;
    return !core->meter->error;
}

double nr_mcv_estimate(const NrProblem *problem, NrRun *run, double ceiling)
{
    if (!nr_mcv_supports(problem, NULL))
        return INFINITY;
    ceiling = MIN(ceiling, max_work);
    NrMeter meter = nr_engine_meter(run, "planning", MAX(ceiling / ESTIMATE_SHARE, FREE_WORK),
                                    ceiling, over_budget);
    double left = ceiling;
    nr_circuit_evaluate(problem, &meter, estimate, &left, NULL);
    left -= (double)meter.spent;
    return nr_meter_finish(&meter, NULL) && left >= 0 ? ceiling - left : INFINITY;
}

static NrMeter start_meter(NrRun *run, double effort)
{
    return nr_engine_meter(run, "summing over MCVs", effort, max_work, over_budget);
}

gboolean nr_mcv_evaluate(const NrProblem *problem, NrRun *run, double effort, mpq_ptr unreliability,
                         mpq_ptr reliability, GError **error)
{
    if (!nr_mcv_supports(problem, error))
        return FALSE;
    NrMeter meter = start_meter(run, effort);
    if (nr_circuit_evaluate(problem, &meter, solve, NULL, unreliability)) {
        mpq_set_ui(reliability, 1, 1);
        mpq_sub(reliability, reliability, unreliability);
    }
    return nr_meter_finish(&meter, error);
}

NrGradient *nr_mcv_gradient(const NrProblem *problem, NrRun *run, double effort, GError **error)
{
    if (!nr_mcv_supports(problem, error))
        return NULL;
    NrMeter meter = start_meter(run, effort);
    NrGradient *gradient = nr_circuit_gradient(problem, &meter, solve);
    nr_meter_finish(&meter, error);
    return gradient;
}
