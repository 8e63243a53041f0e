#include "engine/bounds/support.h"

#include "graph/max_flow.h"
#include "graph/subproblem.h"

#include <string.h>

enum {
    WORK_PER_LINK = 8
};

struct NrSupportSearch {
    const NrProblem *problem;
    NrMaxFlow *flow; /* with a demand, it does all the work */
    NrAdjacency out;
    guint *missing;   /* for each node, the links that it still needs to be reached */
    guint *last_feed; /* for each node, the last of the steps that it has taken in */
    guint *earlier;   /* for each step, the one that its node took in before */
    guint *queue;     /* of steps, with room at both ends */
    guint head, tail;
    guint8 *is_target;
    guint n_waiting; /* the targets that are not reached */
};

NrSupportSearch *nr_support_search_new(const NrProblem *problem)
{
    NrSupportSearch *search = g_new0(NrSupportSearch, 1);
    search->problem = problem;
    search->flow = problem->demand ? nr_max_flow_new(problem) : NULL;
    search->out = nr_adjacency_make(problem, NR_LINKS_OUT);
    search->missing = g_new(guint, problem->n_nodes);
    search->last_feed = g_new(guint, problem->n_nodes);
    search->earlier = g_new(guint, 2 * (gsize)problem->n_links + 1);
    search->queue = g_new(guint, 4 * (gsize)problem->n_links + problem->n_nodes);
    search->is_target = nr_problem_mark_targets(problem);
    return search;
}

void nr_support_search_free(NrSupportSearch *search)
{
    nr_max_flow_free(search->flow);
    nr_adjacency_clear(&search->out);
    g_free(search->missing);
    g_free(search->last_feed);
    g_free(search->earlier);
    g_free(search->queue);
    g_free(search->is_target);
    g_free(search);
}

/* Links that are known to work cost nothing, and so go first. */
static void reach(NrSupportSearch *search, const guint8 *decisions, guint node)
{
    const NrProblem *problem = search->problem;
    search->missing[node] = 0;
    search->n_waiting -= search->is_target[node];
    for (guint step = search->out.first[node]; step < search->out.first[node + 1]; step++) {
        const NrLink *link = &problem->links[search->out.steps[step].link];
        guint seen = 0;
        for (guint i = 0; i < link->n_components; i++)
            seen |= 1U << decisions[nr_link_components(problem, link)[i]];
        if (seen & 1U << NR_DECIDED_DOWN)
            continue;
        search->queue[seen & 1U << NR_UNDECIDED ? search->tail++ : --search->head] = step;
    }
}

static gboolean spread(NrSupportSearch *search, const guint8 *decisions)
{
    const NrProblem *problem = search->problem;
    memcpy(search->missing, problem->need, problem->n_nodes * sizeof(guint));
    memset(search->last_feed, 0xff, problem->n_nodes * sizeof(guint));
    search->n_waiting = problem->n_targets;
    search->head = search->tail = 2 * problem->n_links;
    for (guint i = 0; i < problem->n_sources; i++)
        if (search->missing[problem->sources[i]] > 0)
            reach(search, decisions, problem->sources[i]);
    while (search->head < search->tail && search->n_waiting > 0) {
        guint step = search->queue[search->head++];
        guint node = search->out.steps[step].node;
        if (search->missing[node] == 0)
            continue;
        search->earlier[step] = search->last_feed[node];
        search->last_feed[node] = step;
        if (--search->missing[node] == 0)
            reach(search, decisions, node);
    }
    return search->n_waiting == 0;
}

gboolean nr_support_find(NrSupportSearch *search, guint8 *decisions, GArray *support)
{
    if (search->flow)
        return nr_max_flow_find_support(search->flow, decisions, support);
    if (!spread(search, decisions))
        return FALSE;
    const NrProblem *problem = search->problem;
    guint *nodes = search->queue;
    memcpy(nodes, problem->targets, problem->n_targets * sizeof *nodes);
    for (guint count = problem->n_targets; count > 0;) {
        guint node = nodes[--count];
        guint step = search->last_feed[node];
        search->last_feed[node] = NETREL_NONE;
        for (; step != NETREL_NONE; step = search->earlier[step]) {
            const NrLink *link = &problem->links[search->out.steps[step].link];
            nodes[count++] = link->from ^ link->to ^ node;
            for (const guint *use = nr_link_components(problem, link),
                             *end = use + link->n_components;
                 use < end; use++)
                if (decisions[*use] == NR_UNDECIDED) {
                    decisions[*use] = NR_DECIDED_UP;
                    g_array_append_vals(support, use, 1);
                }
        }
    }
    return TRUE;
}

guint64 nr_support_take_work(NrSupportSearch *search)
{
    return search->flow ? nr_max_flow_take_work(search->flow)
                        : WORK_PER_LINK * (guint64)search->problem->n_links;
}
