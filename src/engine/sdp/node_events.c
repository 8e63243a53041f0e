/* After Tan (2003): a node that needs K of its N links is cut off by any N - K + 1 of them being
 * down or coming from nodes that are cut off. A single such node can have billions of minimal cuts,
 * but as shared products they take N * K sums, so they are never listed. Every node starts as
 * always cut off, and is mended until none changes: at most one sweep for each node. */
#include "engine/sdp/node_events.h"

#include "graph/adjacency.h"

typedef struct {
    NrProducts *products;
    const NrProblem *problem;
    const guint *places;
    NrAdjacency in;
    guint *cut_off; /* for each node */
    guint *fewer;   /* for each J, the event that fewer than J of the links so far feed a node */
} Passing;

static guint no_feed(const Passing *passing, const NrStep *step)
{
    const NrLink *link = &passing->problem->links[step->link];
    guint event = NR_SUM_NEVER;
    for (guint i = 0; i < link->n_needs; i++) {
        guint place = passing->places[nr_link_needs(passing->problem, link)[i]];
        guint down = nr_products_split(passing->products, place, NR_SUM_NEVER, NR_SUM_ALWAYS);
        event = nr_products_unite(passing->products, event, down);
    }
    return nr_products_unite(passing->products, event, passing->cut_off[step->node]);
}

static guint too_few_feeds(const Passing *passing, guint node)
{
    NrProducts *products = passing->products;
    guint *fewer = passing->fewer;
    guint degree = nr_degree(&passing->in, node);
    guint quorum = passing->problem->quorum[node];
    if (quorum > degree)
        return NR_SUM_ALWAYS;
    for (guint j = 0; j <= quorum; j++)
        fewer[j] = j ? NR_SUM_ALWAYS : NR_SUM_NEVER;
    /* The last link first: a sum is cheap to extend at its beginning. */
    for (guint i = degree; i-- > 0;) {
        guint event = no_feed(passing, nr_steps_begin(&passing->in, node) + i);
        for (guint j = quorum; j > 0 && j + i >= quorum; j--)
            fewer[j] = nr_products_unite(products, fewer[j - 1],
                                         nr_products_intersect(products, event, fewer[j]));
    }
    return fewer[quorum];
}

guint nr_products_pass_on(NrProducts *products, const NrProblem *problem, const guint *places)
{
    g_auto(NrAdjacency) in = nr_adjacency_make(problem, NR_LINKS_IN);
    g_auto(NrAdjacency) out = nr_adjacency_make(problem, NR_LINKS_OUT);
    g_autofree guint *cut_off = g_new0(guint, problem->n_nodes);
    g_autofree guint *fewer = g_new0(guint, problem->n_links + 1);
    g_autofree guint *order = g_new(guint, problem->n_nodes);
    g_autofree guint8 *is_stale = g_new0(guint8, problem->n_nodes);
    const Passing passing = {products, problem, places, in, cut_off, fewer};
    guint count = nr_adjacency_walk(&out, problem->sources[0], is_stale, order);
    for (guint node = 0; node < problem->n_nodes; node++)
        cut_off[node] = node == problem->sources[0] ? NR_SUM_NEVER : NR_SUM_ALWAYS;
    for (gboolean changed = TRUE; changed && !products->meter->error;) {
        changed = FALSE;
        for (guint i = 1; i < count; i++) {
            guint node = order[i];
            if (!is_stale[node] || node == problem->target)
                continue;
            is_stale[node] = FALSE;
            guint event = too_few_feeds(&passing, node);
            if (event == cut_off[node])
                continue;
            cut_off[node] = event;
            NR_FOR_STEPS (step, &out, node)
                changed = is_stale[step->node] = TRUE;
        }
    }
    return too_few_feeds(&passing, problem->target);
}
