/* Factoring (Moskowitz, 1958), stopped early: the costliest slice is split in two on a module, over
 * and over. The pivot is the best of the survey's few, judged by planning both halves. */
#include "mpi/slices/split.h"

#include "mpi/slices/survey.h"

#include <math.h>

enum {
    SLICES_FOR_A_RANK = 4, /* the most that are tried */
    SLICES_FOR_A_CHECKPOINT = 64,
    FEWEST_TRIES = 2,
};

/* In nanoseconds. */
static const double COST_WORTH_A_SPLIT = 5e7;
static const double COST_WORTH_SAVING = 2.5e8;
static const double FIRST_EFFORT = 2e6;
static const double MOST_EFFORT = 2e10;
/* Months of work, which slices only add to: the engine should get to refuse it soon. */
static const double HOPELESS_COST = 1e16;
static const double HOPELESS_EFFORT = 2e8;
static const double TRY_COST_FOR_A_LINK = 5e3;

/* Of the unsliced cost: for its own plan, and for all the plans of slices together. */
static const double ROOT_SHARE = 0.05;
static const double SPLITTING_SHARE = 0.1;
/* Estimates are rough, so more slices must promise this share of the time or less. */
static const double CLEAR_GAIN = 0.95;
static const double SLOWDOWN_WORTH_A_CHECKPOINT = 2;

/* A slice, which is in use while the number of splits is from BORN to before SPLIT. */
typedef struct {
    NrSlice *slice;
    NrSurvey survey;
    guint born, split;
} Node;

typedef struct {
    const NrProblem *problem;
    guint n_eligible;
    NrRun *run;
    GPtrArray *nodes;
    guint n_splits;
    double effort; /* for each split */
} Splitter;

static void node_free(Node *node)
{
    if (!node)
        return;
    nr_slice_free(node->slice);
    nr_survey_clear(&node->survey);
    g_free(node);
}

static Node *node_new(const Splitter *splitter, NrSlice *slice, const NrSketch *inherited,
                      double effort)
{
    Node *node = g_new(Node, 1);
    *node = (Node){.slice = slice, .born = splitter->n_splits, .split = G_MAXUINT};
    g_autoptr(NrProblem) sliced = nr_slice_problem(slice, splitter->problem);
    g_autoptr(NrRun) quiet = nr_run_new_child(splitter->run, NULL, TRUE);
    nr_survey(sliced, splitter->n_eligible, inherited, effort, quiet, &node->survey);
    return node;
}

static double effort_for(double cost, double share)
{
    return cost < HOPELESS_COST ? fmin(share * cost, MOST_EFFORT) : HOPELESS_EFFORT;
}

/* A first plan can be far too costly, so the effort grows only while it stays a small share. */
static Node *root_new(const Splitter *splitter)
{
    Node *root = node_new(splitter, nr_slice_new(), NULL, 0);
    for (double effort = FIRST_EFFORT; effort < effort_for(root->survey.cost, ROOT_SHARE);
         effort *= 4) {
        node_free(root);
        root = node_new(splitter, nr_slice_new(), NULL, effort);
    }
    return root;
}

static NrSlice *half_of(const NrSlice *slice, const NrPivot *pivot, gboolean failed)
{
    NrSlice *half = nr_slice_copy(slice);
    g_array_append_vals(failed ? half->down : half->up, pivot->members->data, pivot->members->len);
    mpq_mul(half->weight, half->weight, pivot->fail);
    if (!failed)
        mpq_sub(half->weight, slice->weight, half->weight);
    return half;
}

/* Weighs the total work and the larger half together. */
static double cost_of_halves(Node *const *halves)
{
    return hypot(halves[0]->survey.cost, halves[1]->survey.cost);
}

static void split(Splitter *splitter, Node *node)
{
    node->split = ++splitter->n_splits;
    double least_effort = TRY_COST_FOR_A_LINK * splitter->problem->n_links;
    guint n_tries =
        (guint)fmin(FEWEST_TRIES + splitter->effort / least_effort, node->survey.n_pivots);
    Node *best[2] = {NULL, NULL};
    for (guint i = 0; i < n_tries; i++) {
        Node *halves[2];
        for (guint failed = 0; failed < 2; failed++)
            halves[failed] =
                node_new(splitter, half_of(node->slice, &node->survey.pivots[i], failed != 0),
                         node->survey.sketch, splitter->effort / (2 * n_tries));
        gboolean better = i == 0 || cost_of_halves(halves) < cost_of_halves(best);
        for (guint failed = 0; failed < 2; failed++) {
            node_free(better ? best[failed] : halves[failed]);
            if (better)
                best[failed] = halves[failed];
        }
    }
    g_clear_pointer(&node->survey.sketch, nr_sketch_free);
    g_ptr_array_add(splitter->nodes, best[0]);
    g_ptr_array_add(splitter->nodes, best[1]);
}

/* NULL when no slice can be split. */
static Node *costliest_to_split(const Splitter *splitter)
{
    Node *costliest = NULL;
    for (guint i = 0; i < splitter->nodes->len; i++) {
        Node *node = splitter->nodes->pdata[i];
        if (node->split == G_MAXUINT && node->survey.n_pivots > 0 &&
            (!costliest || node->survey.cost > costliest->survey.cost))
            costliest = node;
    }
    return costliest;
}

static int by_falling_cost(gconstpointer first, gconstpointer second)
{
    double a = (*(Node *const *)first)->survey.cost;
    double b = (*(Node *const *)second)->survey.cost;
    return (a < b) - (a > b);
}

/* The nodes in use after N_SPLITS, borrowed, the costliest first. */
static GPtrArray *nodes_after(const Splitter *splitter, guint n_splits)
{
    GPtrArray *nodes = g_ptr_array_new();
    for (guint i = 0; i < splitter->nodes->len; i++) {
        Node *node = splitter->nodes->pdata[i];
        if (node->born <= n_splits && n_splits < node->split)
            g_ptr_array_add(nodes, node);
    }
    g_ptr_array_sort(nodes, by_falling_cost);
    return nodes;
}

/* When the last rank would finish, if each takes the next slice as it comes free. */
static double finishing_time(const Splitter *splitter, guint ranks)
{
    g_autoptr(GPtrArray) nodes = nodes_after(splitter, splitter->n_splits);
    g_autofree double *busy = g_new0(double, ranks);
    double last = 0;
    for (guint i = 0; i < nodes->len; i++) {
        guint idlest = 0;
        for (guint rank = 1; rank < ranks; rank++)
            if (busy[rank] < busy[idlest])
                idlest = rank;
        busy[idlest] += ((const Node *)nodes->pdata[i])->survey.cost;
        last = fmax(last, busy[idlest]);
    }
    return last;
}

static guint most_slices(NrSplitGoal goal)
{
    if (goal.count)
        return goal.count;
    guint for_speed = goal.ranks > 1 ? MIN(SLICES_FOR_A_RANK * goal.ranks, NR_MOST_SLICES) : 1;
    return goal.resumable ? MAX(for_speed, SLICES_FOR_A_CHECKPOINT) : for_speed;
}

/* Splits as far as the goal allows, and returns how many of the splits to keep. */
static guint split_all(Splitter *splitter, NrSplitGoal goal)
{
    guint most = most_slices(goal);
    double whole = ((const Node *)splitter->nodes->pdata[0])->survey.cost;
    double soonest = whole / goal.unsliced_speed;
    splitter->effort = effort_for(whole, SPLITTING_SHARE) / most;
    guint kept = 0;
    while (splitter->n_splits + 1 < most && nr_run_check(splitter->run, NULL)) {
        Node *node = costliest_to_split(splitter);
        if (!node || (!goal.count && node->survey.cost < COST_WORTH_A_SPLIT))
            break;
        nr_run_progress(splitter->run, "slicing", (double)splitter->n_splits / most);
        split(splitter, node);
        /* Among many slices one more changes little, and the schedule takes long to work out. */
        if (goal.count || splitter->n_splits % (1 + splitter->n_splits / 64) != 0)
            continue;
        double time = finishing_time(splitter, goal.ranks);
        if (time < CLEAR_GAIN * soonest) {
            soonest = time;
            kept = splitter->n_splits;
        } else if (goal.resumable && node->survey.cost > COST_WORTH_SAVING &&
                   time < SLOWDOWN_WORTH_A_CHECKPOINT * soonest) {
            kept = splitter->n_splits;
        }
    }
    return goal.count ? splitter->n_splits : kept;
}

/* A new target that every node may lead to, through a new component. What is a module here is one
 * for each of the original nodes as the target, unless it holds a new component. */
static NrProblem *aimed_at_all(const NrProblem *problem, mpq_srcptr uncertain)
{
    NrProblem *aimed = nr_problem_copy(problem, 1, problem->n_nodes);
    nr_problem_set_target(aimed, problem->n_nodes);
    for (guint node = 0; node < problem->n_nodes; node++) {
        guint component = problem->n_components + node;
        aimed->fail[component] = uncertain;
        nr_problem_add_link(aimed, node, nr_problem_target(aimed), TRUE, &component, 1);
    }
    return aimed;
}

static void add_slices(const NrProblem *problem, NrSplitGoal goal, NrRun *run, GPtrArray *slices)
{
    mpq_t half;
    mpq_init(half);
    mpq_set_ui(half, 1, 2);
    g_autoptr(NrProblem) aimed =
        nr_problem_target(problem) == NETREL_NONE ? aimed_at_all(problem, half) : NULL;
    g_autoptr(GPtrArray) nodes = g_ptr_array_new_with_free_func((GDestroyNotify)node_free);
    Splitter splitter = {aimed ? aimed : problem, problem->n_components, run, nodes, 0, 0};
    g_ptr_array_add(nodes, root_new(&splitter));
    g_autoptr(GPtrArray) kept = nodes_after(&splitter, split_all(&splitter, goal));
    for (guint i = 0; i < kept->len; i++)
        g_ptr_array_add(slices, nr_slice_copy(((const Node *)kept->pdata[i])->slice));
    mpq_clear(half);
}

GPtrArray *nr_split(const NrProblem *problem, NrSplitGoal goal, NrRun *run, GError **error)
{
    g_autoptr(GPtrArray) slices = nr_slices_new();
    if (most_slices(goal) == 1)
        g_ptr_array_add(slices, nr_slice_new());
    else
        add_slices(problem, goal, run, slices);
    return nr_run_check(run, error) ? g_steal_pointer(&slices) : NULL;
}
