#include "graph/link_order.h"

#include "base/hash.h"
#include "graph/adjacency.h"
#include "graph/series.h"

#include <math.h>
#include <string.h>

enum {
    /* Of the nodes next to a long border, only so many are compared. */
    MOST_COMPARED = 64,
    /* Further sweeps are tried for this many steps at most: a few milliseconds. */
    MOST_STEPS = 3000000
};

/* Each node on the border multiplies the work of those who use the order by about this. */
static const double GROWTH_PER_NODE = 5;

typedef enum {
    PLACE_FAR,
    PLACE_CANDIDATE,
    PLACE_BORDER,
    PLACE_BEHIND /* terminals are there from the start */
} Place;

typedef struct {
    const NrProblem *problem;
    NrAdjacency at;
    guint8 *places;    /* for each node, a Place */
    guint *waiting;    /* for each node, its links to untaken nodes other than terminals */
    guint *candidates; /* the untaken nodes next to taken ones, oldest first */
    guint n_candidates;
    guint width;
    GArray *links;
    double cost;
    guint64 steps;
} Sweep;

static gboolean is_on_border(const Sweep *sweep, guint node)
{
    return sweep->places[node] == PLACE_BORDER;
}

/* Lower is better: the change in the width, and then the links that it closes. */
static gint64 score(Sweep *sweep, guint node)
{
    gint64 growth = sweep->waiting[node] > 0;
    gint64 closed = 0;
    NR_FOR_STEPS (step, &sweep->at, node)
        if (is_on_border(sweep, step->node)) {
            growth -= --sweep->waiting[step->node] == 0;
            closed++;
        }
    NR_FOR_STEPS (step, &sweep->at, node)
        if (is_on_border(sweep, step->node))
            sweep->waiting[step->node]++;
    sweep->steps += nr_degree(&sweep->at, node);
    return 4 * growth - MIN(closed, 2);
}

static void leave_border_if_done(Sweep *sweep, guint node)
{
    if (is_on_border(sweep, node) && sweep->waiting[node] == 0) {
        sweep->places[node] = PLACE_BEHIND;
        sweep->width--;
    }
}

static void take_link(Sweep *sweep, const NrStep *step)
{
    g_array_append_vals(sweep->links, &step->link, 1);
    sweep->cost += pow(GROWTH_PER_NODE, MIN(sweep->width, MOST_COMPARED));
    leave_border_if_done(sweep, step->node);
}

/* The links that take a node off the border go first. */
static void take(Sweep *sweep, guint node)
{
    sweep->width++;
    NR_FOR_STEPS (step, &sweep->at, node)
        sweep->waiting[step->node]--;
    NR_FOR_STEPS (step, &sweep->at, node)
        if (sweep->places[step->node] >= PLACE_BORDER && sweep->waiting[step->node] == 0)
            take_link(sweep, step);
    NR_FOR_STEPS (step, &sweep->at, node) {
        if (sweep->places[step->node] >= PLACE_BORDER && sweep->waiting[step->node] > 0)
            take_link(sweep, step);
        if (sweep->places[step->node] == PLACE_FAR) {
            sweep->places[step->node] = PLACE_CANDIDATE;
            sweep->candidates[sweep->n_candidates++] = step->node;
        }
    }
    sweep->places[node] = PLACE_BORDER;
    leave_border_if_done(sweep, node);
}

/* Takes it out of the candidates. Seed 0 leaves ties to the oldest, and others add some chance. */
static guint pick(Sweep *sweep, guint seed)
{
    guint best = 0;
    gint64 least = G_MAXINT64;
    for (guint i = 0; i < MIN(sweep->n_candidates, MOST_COMPARED); i++) {
        guint node = sweep->candidates[i];
        guint64 chance = nr_scramble((guint64)seed << 32 | node);
        gint64 rank = 4 * score(sweep, node) + (gint64)(seed ? chance % (1 + 6 * (seed % 4)) : 0);
        if (rank < least) {
            least = rank;
            best = i;
        }
    }
    guint node = sweep->candidates[best];
    memmove(sweep->candidates + 1, sweep->candidates, best * sizeof node);
    sweep->candidates++;
    sweep->n_candidates--;
    return node;
}

static void start_sweep(Sweep *sweep)
{
    const NrProblem *problem = sweep->problem;
    guint8 *places = memset(sweep->places, PLACE_FAR, problem->n_nodes);
    for (guint i = 0; i < problem->n_sources; i++)
        places[problem->sources[i]] = PLACE_BEHIND;
    for (guint i = 0; i < problem->n_targets; i++)
        places[problem->targets[i]] = PLACE_BEHIND;
    memset(sweep->waiting, 0, problem->n_nodes * sizeof *sweep->waiting);
    g_array_set_size(sweep->links, 0);
    for (guint i = 0; i < problem->n_links; i++) {
        const NrLink *link = &problem->links[i];
        sweep->waiting[link->from] += places[link->to] == PLACE_FAR;
        sweep->waiting[link->to] += places[link->from] == PLACE_FAR;
        if (places[link->from] == PLACE_BEHIND && places[link->to] == PLACE_BEHIND)
            g_array_append_val(sweep->links, i);
    }
    sweep->cost = 0;
    sweep->steps += problem->n_nodes + 4 * (guint64)problem->n_links;
}

/* It gives up at the cost CEILING. */
static void sweep_from(Sweep *sweep, guint start, guint seed, double ceiling)
{
    const guint n_nodes = sweep->problem->n_nodes;
    g_autofree guint *candidates = sweep->candidates = g_new0(guint, n_nodes);
    sweep->n_candidates = sweep->width = 0;
    start_sweep(sweep);
    for (guint i = 0; i < n_nodes && sweep->cost < ceiling; i++) {
        if (sweep->places[(start + i) % n_nodes] == PLACE_FAR)
            take(sweep, (start + i) % n_nodes);
        while (sweep->n_candidates > 0 && sweep->cost < ceiling)
            take(sweep, pick(sweep, seed));
    }
    sweep->candidates = NULL;
}

/* PROBLEM has no loops. */
static GArray *best_of_sweeps(const NrProblem *problem)
{
    g_auto(NrAdjacency) at = nr_adjacency_make(problem, NR_LINKS_AT);
    g_autofree guint8 *places = g_new(guint8, problem->n_nodes);
    g_autofree guint *waiting = g_new(guint, problem->n_nodes);
    g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(guint));
    Sweep sweep = {problem, at, places, waiting, .links = links};
    GArray *best = NULL;
    double least = INFINITY;
    for (guint seed = 0; !best || (double)sweep.steps < fmin(least, MOST_STEPS); seed++) {
        sweep_from(&sweep, (guint)(nr_scramble(seed) % problem->n_nodes), seed, least);
        if (sweep.cost < least) {
            least = sweep.cost;
            g_clear_pointer(&best, g_array_unref);
            best = g_array_copy(links);
        }
    }
    return best;
}

GArray *nr_order_links_narrowly(const NrProblem *problem)
{
    g_autoptr(NrProblem) plain = nr_problem_of_links(problem);
    g_autoptr(NrSeries) series = nr_series_new(plain);
    g_autoptr(NrProblem) useful = nr_problem_without_links(plain);
    for (guint i = 0; i < series->n_subproblems; i++) {
        g_autoptr(NrSubproblem) block = nr_series_subproblem(series, i);
        for (guint k = 0; k < block->problem->n_components; k++) {
            const NrLink *link = &problem->links[block->components[k]];
            nr_problem_add_link(useful, link->from, link->to, link->directed, &block->components[k],
                                1);
        }
    }
    GArray *order = best_of_sweeps(useful);
    for (guint i = 0; i < order->len; i++)
        g_array_index(order, guint, i) =
            *nr_link_components(useful, &useful->links[g_array_index(order, guint, i)]);
    return order;
}
