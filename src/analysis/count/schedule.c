/* Mostly the tree decomposition that `decomp` plans. But two border nodes with a link between them
 * have fewer states of a cut than two without, which that plan does not know: it sweeps a grid
 * along the diagonal. So a few sweeps row by row compete with it. */
#include "analysis/count/schedule.h"

#include "engine/decomp/plan/plan.h"

#include <math.h>

enum {
    MAX_SWEEPS = 4,
    /* Counting has more states than the planner expects, and longer weights; so a good plan is
     * worth that much more. */
    PASSES = 8,
    MIN_WIDTH_TO_SWEEP = 7 /* narrower plans take milliseconds */
};

/* In states, a link within the border makes up for this much of a node. Fitted to square grids. */
static const double link_discount = 0.2;
/* A sweep stays at its widest for longer than a tree does, so it must be narrower by this much. */
static const double sweep_margin = 1;

static const guint join = NETREL_NONE;

/* The planner wants probabilities. One target spares it the others, which cost nothing here. */
static NrCore *core_of(const NrProblem *block, mpq_srcptr fail)
{
    g_autoptr(NrProblem) pair = nr_problem_copy(block, 0, 0);
    nr_problem_set_target(pair, block->targets[0]);
    for (guint component = 0; component < pair->n_components; component++)
        pair->fail[component] = fail;
    return nr_core_new(pair, FALSE);
}

static GArray *steps_of_plan(const NrPlan *plan, const NrProblem *core, const NrProblem *block)
{
    g_assert(core->n_links == block->n_links);
    g_auto(NrAdjacency) users = nr_adjacency_make(block, NR_LINKS_USING);
    GArray *steps = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(guint)), plan->n_subtrees);
    g_autofree guint *pending = g_new(guint, plan->n_subtrees);
    pending[0] = plan->n_subtrees - 1;
    /* From the last step back. The core numbers links anew, but keeps their components. */
    for (guint n_pending = 1, place = plan->n_subtrees; n_pending > 0;) {
        guint subtree = pending[--n_pending];
        guint *step = &g_array_index(steps, guint, --place);
        if (subtree < plan->n_links) {
            *step = nr_steps_begin(&users, *nr_link_components(core, &core->links[subtree]))->link;
        } else {
            *step = join;
            pending[n_pending++] = plan->subtrees[subtree].children[0];
            pending[n_pending++] = plan->subtrees[subtree].children[1];
        }
    }
    return steps;
}

static NrSchedule plan_tree(const NrProblem *block, double effort, NrWorkBudget *budget)
{
    mpq_t half;
    mpq_init(half);
    mpq_set_ui(half, 1, 2);
    g_autoptr(NrCore) core = core_of(block, half);
    NrPlanGoal goal = {.most_states = INFINITY, .passes = PASSES, .most_effort = effort};
    g_autoptr(NrPlan) plan = nr_plan_new(core, goal, budget->run, &budget->error);
    mpq_clear(half);
    return plan ? (NrSchedule){steps_of_plan(plan, core->problem, block), plan->widest}
                : (NrSchedule){NULL, 0};
}

/* Nodes are added in ORDER, each with its links to earlier ones. */
typedef struct {
    const NrAdjacency *at;
    guint *links_left; /* for each node that was added, to those that were not; else NETREL_NONE */
    guint n_border, n_border_links;
    NrSchedule schedule;
    double width; /* the longest border, less the discount for its links */
} Sweep;

static gboolean is_on_border(const Sweep *sweep, guint node)
{
    return sweep->links_left[node] != NETREL_NONE && sweep->links_left[node] > 0;
}

static guint links_to_border(const Sweep *sweep, guint node)
{
    guint count = 0;
    NR_FOR_STEPS (step, sweep->at, node)
        count += is_on_border(sweep, step->node) ? 1 : 0;
    return count;
}

static void add_node(Sweep *sweep, guint node)
{
    GArray *steps = sweep->schedule.steps;
    gboolean has_table = steps->len > 0;
    guint n_links = 0;
    NR_FOR_STEPS (step, sweep->at, node) {
        if (sweep->links_left[step->node] == NETREL_NONE)
            continue;
        g_array_append_vals(steps, &step->link, 1);
        g_array_append_vals(steps, &join, n_links++ > 0);
        if (--sweep->links_left[step->node] == 0) {
            sweep->n_border--;
            sweep->n_border_links -= links_to_border(sweep, step->node);
        }
    }
    g_array_append_vals(steps, &join, has_table && n_links > 0);
    sweep->links_left[node] = nr_degree(sweep->at, node) - n_links;
    if (is_on_border(sweep, node)) {
        sweep->n_border++;
        sweep->n_border_links += links_to_border(sweep, node);
    }
    sweep->schedule.widest = MAX(sweep->schedule.widest, sweep->n_border);
    double discount = link_discount * MIN(sweep->n_border_links, sweep->n_border);
    sweep->width = MAX(sweep->width, sweep->n_border - discount);
}

/* The first row is a shortest path from END to the node at which DISTANCES start; the other nodes
 * follow breadth first. */
static Sweep sweep_from_row(const NrAdjacency *at, const guint *distances, guint end)
{
    g_autofree guint *order = g_new(guint, at->n_items);
    g_autofree guint *depths = g_new(guint, at->n_items);
    g_autofree guint *links_left = g_new(guint, at->n_items);
    for (guint node = 0; node < at->n_items; node++)
        depths[node] = links_left[node] = NETREL_NONE;
    guint length = 0;
    for (guint node = end; node != NETREL_NONE;) {
        order[length++] = node;
        depths[node] = 0;
        node = NETREL_NONE;
        NR_FOR_STEPS (step, at, order[length - 1])
            if (distances[step->node] < distances[order[length - 1]])
                node = step->node;
    }
    guint count = nr_adjacency_walk_depths(at, order, 0, length, depths);
    Sweep sweep = {at, links_left, .schedule = {g_array_new(FALSE, FALSE, sizeof(guint)), 0}};
    for (guint i = 0; i < count; i++)
        add_node(&sweep, order[i]);
    return sweep;
}

/* The corners of a mesh are its nodes of the least degree, and a row joins two of them. */
static void try_sweeps(const NrAdjacency *at, NrSchedule *best)
{
    g_autofree guint *queue = g_new0(guint, at->n_items);
    g_autofree guint *distances = g_new(guint, at->n_items);
    for (guint node = 0; node < at->n_items; node++) {
        distances[node] = NETREL_NONE;
        if (nr_degree(at, node) < nr_degree(at, queue[0]))
            queue[0] = node;
    }
    distances[queue[0]] = 0;
    guint count = nr_adjacency_walk_depths(at, queue, 0, 1, distances);
    double width = best->widest - sweep_margin;
    for (guint i = 1, n_sweeps = 0; i < count && n_sweeps < MAX_SWEEPS; i++) {
        if (nr_degree(at, queue[i]) > nr_degree(at, queue[0]))
            continue;
        n_sweeps++;
        Sweep sweep = sweep_from_row(at, distances, queue[i]);
        nr_schedule_clear(sweep.width < width ? best : &sweep.schedule);
        if (sweep.width < width) {
            *best = sweep.schedule;
            width = sweep.width;
        }
    }
}

NrSchedule nr_schedule_find(const NrProblem *block, const NrAdjacency *at, double effort,
                            NrWorkBudget *budget)
{
    NrSchedule schedule = plan_tree(block, effort, budget);
    if (schedule.steps && schedule.widest >= MIN_WIDTH_TO_SWEEP)
        try_sweeps(at, &schedule);
    return schedule;
}

void nr_schedule_clear(NrSchedule *schedule)
{
    g_clear_pointer(&schedule->steps, g_array_unref);
}
