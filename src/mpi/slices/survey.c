#include "mpi/slices/survey.h"

#include "engine/decomp/decomp.h"
#include "engine/decomp/plan/search.h"
#include "engine/engine.h"
#include "mpi/slices/gains.h"

#include <math.h>

static const double ROTATION_NANOSECONDS = 50;
static const double REFINING_HEAT = 0.12;
static const double MESH_SHOWS_AT = 1.5;

typedef struct {
    const NrModules *modules;
    const NrSketch *inherited;
    double effort;
    NrRun *run;
    double *gains;
    NrSketch *sketch;
} Surveyor;

/* Nothing estimates ie or sdp, so this only has to put their slices in order. */
static double guess_cost(const NrProblem *problem)
{
    return exp2(fmin(10 + problem->n_components / 2.0, 900));
}

static NrTree *refine_inherited(const Surveyor *surveyor, NrCostModel *model)
{
    nr_cost_model_set_mesh(model, surveyor->inherited->is_mesh);
    g_autoptr(NrTree) tree = nr_sketch_follow(surveyor->inherited, model, surveyor->modules);
    if (!tree)
        return NULL;
    g_autoptr(NrTree) refined = nr_tree_copy(tree);
    double rounds = surveyor->effort / (ROTATION_NANOSECONDS * tree->n_pieces);
    nr_tree_anneal(refined, (guint)fmin(1 + rounds, G_MAXINT), REFINING_HEAT, 0, surveyor->run);
    return nr_tree_cost(refined) < nr_tree_cost(tree) ? g_steal_pointer(&refined)
                                                      : g_steal_pointer(&tree);
}

/* A plan may number a subtree before its children, which a tree being built must not. */
static NrTree *tree_of_plan(const NrPlan *plan, const NrCostModel *model)
{
    g_autofree guint *order = g_new(guint, plan->n_subtrees);
    guint count = 0;
    order[count++] = plan->n_subtrees - 1;
    for (guint i = 0; i < count; i++)
        for (guint side = 0; side < 2 && order[i] >= plan->n_links; side++)
            order[count++] = plan->subtrees[order[i]].children[side];
    NrTree *tree = nr_tree_of_links(model);
    g_autofree guint *number = g_new0(guint, plan->n_subtrees);
    while (count-- > 0) {
        guint subtree = order[count];
        const guint *children = plan->subtrees[subtree].children;
        number[subtree] = subtree < plan->n_links
                              ? subtree
                              : nr_tree_join(tree, number[children[0]], number[children[1]]);
    }
    return tree;
}

/* A plan does not say which of the two cost models it used, but its cost shows it. */
static NrTree *replay(const NrPlan *plan, NrCostModel *model, gboolean *is_mesh)
{
    nr_cost_model_set_mesh(model, FALSE);
    NrTree *tree = tree_of_plan(plan, model);
    *is_mesh = nr_tree_cost(tree) > MESH_SHOWS_AT * plan->cost;
    nr_cost_model_set_mesh(model, *is_mesh);
    nr_tree_estimate_again(tree);
    return tree;
}

/* INFINITY, and no gains, when decomp cannot be used. */
static double survey_decomp(Surveyor *surveyor)
{
    const NrProblem *problem = surveyor->modules->problem;
    if (!nr_decomp_supports(problem, NULL))
        return INFINITY;
    NrDecompMode mode = nr_decomp_mode(problem, nr_run_options(surveyor->run));
    gboolean exact = mode == NR_DECOMP_EXACT;
    g_autoptr(NrDecomp) decomp = nr_decomp_new(problem, mode, FALSE);
    if (decomp->core->problem->n_links == 0)
        return 0;
    NrCostModel model = {.core = decomp->core, .exact = exact, .most_states = INFINITY};
    g_autoptr(NrTree) tree = surveyor->inherited ? refine_inherited(surveyor, &model) : NULL;
    gboolean is_mesh = tree && surveyor->inherited->is_mesh;
    if (!tree && nr_decomp_plan(decomp, surveyor->effort, surveyor->run, NULL))
        tree = replay(decomp->plan, &model, &is_mesh);
    if (!tree)
        return INFINITY;
    surveyor->sketch = nr_sketch_new(tree, surveyor->modules, is_mesh);
    nr_gains_by_plan(tree, surveyor->sketch, surveyor->gains);
    return nr_tree_cost(tree);
}

static double survey_engines(Surveyor *surveyor)
{
    const NrProblem *problem = surveyor->modules->problem;
    NetrelMethod method = nr_run_options(surveyor->run)->method;
    double by_decomp = INFINITY;
    double by_mcv = INFINITY;
    if (method == NETREL_METHOD_AUTO || method == NETREL_METHOD_DECOMP)
        by_decomp = survey_decomp(surveyor);
    if (method == NETREL_METHOD_MCV ||
        (method == NETREL_METHOD_AUTO && problem->n_links > 3 * problem->n_nodes))
        by_mcv = nr_engine_cost(NETREL_METHOD_MCV, problem, surveyor->run, by_decomp);
    if (by_decomp < by_mcv)
        return by_decomp;
    for (guint module = 0; module < problem->n_components; module++)
        surveyor->gains[module] = 0;
    nr_gains_by_source(problem, surveyor->gains);
    return by_mcv < INFINITY ? by_mcv : guess_cost(problem);
}

static void add_pivot(const NrModules *modules, guint module, guint n_eligible, NrSurvey *survey)
{
    mpq_srcptr fail = modules->problem->fail[module];
    g_autoptr(GArray) members = nr_modules_members(modules, module);
    if (mpq_sgn(fail) == 0 || mpq_cmp_ui(fail, 1, 1) == 0 ||
        g_array_index(members, guint, members->len - 1) >= n_eligible)
        return;
    NrPivot *pivot = &survey->pivots[survey->n_pivots++];
    pivot->members = g_steal_pointer(&members);
    mpq_init(pivot->fail);
    mpq_set(pivot->fail, fail);
}

static int by_falling_gain(gconstpointer first, gconstpointer second, gpointer gains)
{
    double a = ((const double *)gains)[*(const guint *)first];
    double b = ((const double *)gains)[*(const guint *)second];
    return (a < b) - (a > b);
}

void nr_survey(const NrProblem *problem, guint n_eligible, const NrSketch *inherited, double effort,
               NrRun *run, NrSurvey *survey)
{
    g_autoptr(NrModules) modules = nr_modules_new(problem);
    if (!modules)
        return;
    guint n_modules = modules->problem->n_components;
    g_autofree double *gains = g_new0(double, n_modules + 1);
    Surveyor surveyor = {modules, inherited, effort, run, gains, NULL};
    survey->cost = survey_engines(&surveyor);
    survey->sketch = surveyor.sketch;

    g_autoptr(GArray) ranking = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint module = 0; module < n_modules; module++)
        if (gains[module] > 0)
            g_array_append_val(ranking, module);
    g_array_sort_with_data(ranking, by_falling_gain, gains);
    for (guint i = 0; i < ranking->len && survey->n_pivots < NR_MOST_PIVOTS; i++)
        add_pivot(modules, g_array_index(ranking, guint, i), n_eligible, survey);
}

void nr_survey_clear(NrSurvey *survey)
{
    for (guint i = 0; i < survey->n_pivots; i++) {
        g_array_unref(survey->pivots[i].members);
        mpq_clear(survey->pivots[i].fail);
    }
    nr_sketch_free(survey->sketch);
    *survey = (NrSurvey){0};
}
