/* The sum over the disjoint events "the source reaches just these nodes": for each core, the choice
 * between integers over its MCVs and floating point over all its node sets. */
#include "engine/cut_engines.h"
#include "engine/mcv/exact.h"
#include "engine/mcv/float.h"

#include <math.h>
#include <netrel/error.h>

enum {
    MAX_NODES_TO_ESTIMATE = 30,
    ESTIMATE_SHARE = 32, /* an estimate costs this subproblem of its ceiling at most, */
    FREE_WORK = 300000   /* or this much */
};

static const double max_work = 5e11;
static const char over_limit[] = "the sum over the MCVs would take too long";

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
    if (nr_problem_has_votes(problem))
        feature = "nodes that need several links (need=K)";
    else if (nr_problem_has_shared_components(problem))
        feature = "failing nodes or groups";
    if (feature)
        g_set_error(error, NETREL_ERROR, NETREL_ERROR_UNSUPPORTED, "mcv cannot model %s", feature);
    return !feature;
}

/* The work is INFINITY, with an error in the budget, when it is above CEILING. */
static Plan make_plan(const NrCircuitCore *core, gboolean may_round, double ceiling)
{
    NrWorkBudget *budget = core->budget;
    Plan plan = {.sets = nr_set_list_make(core->problem->n_nodes, budget)};
    double float_work = may_round ? nr_mcv_float_work(core->problem->n_nodes) : INFINITY;
    if (float_work <= ceiling)
        plan.matrix = nr_matrix_new(core->problem);
    plan.work = nr_mcv_exact_plan(core, &plan.sets, plan.matrix ? float_work : ceiling);
    if (plan.matrix && g_error_matches(budget->error, NETREL_ERROR, NETREL_ERROR_TOO_LARGE)) {
        g_clear_error(&budget->error);
        plan.work = float_work;
    } else {
        g_clear_pointer(&plan.matrix, g_free);
    }
    return plan;
}

static gboolean may_round(const NrCircuitCore *core)
{
    return nr_run_options(core->budget->run)->use_float && !core->slopes;
}

static gboolean follow_plan(const NrCircuitCore *core, gboolean rounded)
{
    NrWorkBudget *budget = core->budget;
    g_auto(Plan) plan = make_plan(core, rounded, budget->limit - (double)budget->spent);
    if (budget->error || !nr_work_budget_spend(budget, (guint64)plan.work))
        return FALSE;
    return plan.matrix ? nr_mcv_float_solve(core, plan.matrix)
                       : nr_mcv_exact_solve(core, &plan.sets);
}

static gboolean solve(const NrCircuitCore *core)
{
    return follow_plan(core, may_round(core)) || (!core->budget->error && follow_plan(core, FALSE));
}

/* Takes the core's work from what is left of the ceiling. */
static gboolean estimate(const NrCircuitCore *core)
{
    if (core->problem->n_nodes > MAX_NODES_TO_ESTIMATE)
        return nr_work_budget_refuse(core->budget, "%s", over_limit);
    double *left = core->data;
    g_auto(Plan) plan = make_plan(core, may_round(core), *left);
    *left -= plan.work;
    return !core->budget->error;
}

double nr_mcv_estimate(const NrProblem *problem, NrRun *run, double ceiling)
{
    if (!nr_mcv_supports(problem, NULL))
        return INFINITY;
    ceiling = MIN(ceiling, max_work);
    NrWorkBudget budget = nr_engine_budget(
        run, "planning", MAX(ceiling / ESTIMATE_SHARE, FREE_WORK), ceiling, over_limit);
    double left = ceiling;
    nr_circuit_evaluate(problem, &budget, estimate, &left, NULL);
    left -= (double)budget.spent;
    return nr_work_budget_finish(&budget, NULL) && left >= 0 ? ceiling - left : INFINITY;
}

static NrWorkBudget start_budget(NrRun *run, double effort)
{
    return nr_engine_budget(run, "summing over MCVs", effort, max_work, over_limit);
}

gboolean nr_mcv_evaluate(const NrProblem *problem, NrRun *run, double effort, mpq_ptr unreliability,
                         mpq_ptr reliability, GError **error)
{
    if (!nr_mcv_supports(problem, error))
        return FALSE;
    NrWorkBudget budget = start_budget(run, effort);
    if (nr_circuit_evaluate(problem, &budget, solve, NULL, unreliability)) {
        mpq_set_ui(reliability, 1, 1);
        mpq_sub(reliability, reliability, unreliability);
    }
    return nr_work_budget_finish(&budget, error);
}

NrGradient *nr_mcv_gradient(const NrProblem *problem, NrRun *run, double effort, GError **error)
{
    if (!nr_mcv_supports(problem, error))
        return NULL;
    NrWorkBudget budget = start_budget(run, effort);
    NrGradient *gradient = nr_circuit_gradient(problem, &budget, solve);
    nr_work_budget_finish(&budget, error);
    return gradient;
}
