/* A table shrinks severalfold for each item that leaves its border. Contracting a link takes a node
 * off the borders that hold both its ends. Deleting it takes a node off those where it is the
 * node's only link inside, or its only link outside. Deciding a shared shared component takes that
 * shared component off. One walk over the plan sums the cost of those tables for every component,
 * in the time of the borders' lengths times the degree. */
#include "mpi/slices/gains.h"

#include "graph/adjacency.h"

#include <math.h>

/* A shared component has two states, so it halves a table at most, where a node divides it by about
 * four. */
static const double SHARED_COMPONENT_GAIN = 0.6;
/* What helps one half alone leaves the other as large as the whole. */
static const double ONE_SIDED_GAIN = 0.1;

typedef struct {
    double contracted, deleted;
} LinkGain;

typedef struct {
    const NrCore *core;
    const NrTree *tree;
    NrAdjacency at;
    guint *first;     /* for each subtree, where its links start in the order of the leaves */
    guint *on_border; /* for each node, the last subtree that had it there */
    LinkGain *links;
} Walk;

static gboolean holds(const Walk *walk, guint subtree, guint link)
{
    return walk->first[link] - walk->first[subtree] < walk->tree->subtrees[subtree].size.pieces;
}

static void credit_links_at(Walk *walk, guint subtree, guint node, double cost)
{
    guint counts[2] = {0, 0}; /* of the links outside and inside */
    NR_FOR_STEPS (step, &walk->at, node)
        counts[holds(walk, subtree, step->link)]++;
    NR_FOR_STEPS (step, &walk->at, node) {
        const NrLink *link = &walk->core->problem->links[step->link];
        guint other = link->from ^ link->to ^ node;
        if (other < node && walk->on_border[other] == subtree && !link->directed)
            walk->links[step->link].contracted += cost;
        if (node >= NR_FIRST_NODE && counts[holds(walk, subtree, step->link)] == 1)
            walk->links[step->link].deleted += cost;
    }
}

static void credit_table(Walk *walk, guint subtree, double cost, double *gains)
{
    const NrSubtree *table = &walk->tree->subtrees[subtree];
    for (guint i = 0; i < table->n_entries; i++) {
        guint item = table->border[i].item;
        if (nr_core_is_shared_component(walk->core, item)) {
            gains[item - nr_core_shared_component(walk->core, 0)] += SHARED_COMPONENT_GAIN * cost;
        } else {
            walk->on_border[item] = subtree;
            credit_links_at(walk, subtree, item, cost);
        }
    }
}

/* A join's cost goes to its inputs, whose sizes decide it. */
static void credit_joins(Walk *walk, const NrSketch *sketch, double *gains)
{
    const NrTree *tree = walk->tree;
    for (guint i = 0; i < tree->n_subtrees; i++) {
        guint subtree = sketch->order[i];
        const guint *children = tree->subtrees[subtree].children;
        if (subtree < tree->n_pieces)
            continue;
        walk->first[children[0]] = walk->first[subtree];
        walk->first[children[1]] = walk->first[subtree] + tree->subtrees[children[0]].size.pieces;
    }
    for (guint subtree = tree->n_pieces; subtree < tree->n_subtrees; subtree++)
        for (guint i = 0; i < 2; i++) {
            guint child = tree->subtrees[subtree].children[i];
            if (child >= tree->n_pieces)
                credit_table(walk, child, tree->subtrees[subtree].cost, gains);
        }
}

void nr_gains_by_plan(const NrTree *tree, const NrSketch *sketch, double *gains)
{
    const NrProblem *problem = tree->model->core->problem;
    g_auto(NrAdjacency) at = nr_adjacency_make(problem, NR_LINKS_AT);
    g_autofree guint *first = g_new0(guint, tree->n_subtrees);
    g_autofree guint *on_border = g_new0(guint, problem->n_nodes);
    g_autofree LinkGain *links = g_new0(LinkGain, problem->n_links);
    Walk walk = {tree->model->core, tree, at, first, on_border, links};
    credit_joins(&walk, sketch, gains);

    for (guint number = 0; number < problem->n_links; number++) {
        const NrLink *link = &problem->links[number];
        /* Only a link that then needs nothing is contracted. */
        double contracted = link->n_components == 1 ? links[number].contracted : 0;
        double deleted = links[number].deleted;
        for (guint i = 0; i < link->n_components; i++)
            gains[nr_link_components(problem, link)[i]] +=
                1 + ONE_SIDED_GAIN * (contracted + deleted) + fmin(contracted, deleted);
    }
}

/* Contracting a link at the source takes away a node, and with it most of the cuts, and the source
 * has only so many links to delete. A shared component counts for each of its links. */
void nr_gains_by_source(const NrProblem *problem, double *gains)
{
    guint source = problem->sources[0];
    for (guint number = 0; number < problem->n_links; number++) {
        const NrLink *link = &problem->links[number];
        gboolean at_source = link->from == source || link->to == source;
        for (guint i = 0; i < link->n_components; i++)
            gains[nr_link_components(problem, link)[i]] += at_source ? problem->n_links : 1;
    }
}
