/* Hopcroft and Tarjan (1973): a depth-first search closes a block at each node whose subtree has no
 * link to above its parent. Linear. */
#include "graph/blocks.h"

#include "graph/adjacency.h"

typedef struct {
    guint number; /* in the order of discovery, from 1 */
    guint low;    /* the least number that its subtree has a link to */
    guint parent;
    guint steps_done;
} Visit;

typedef struct {
    NrBlocks blocks;
    NrAdjacency at;
    Visit *visits;
    guint n_visited;
    guint *open_links;
    guint n_open;
} Walk;

static void enter(Walk *walk, guint node, guint parent, guint link)
{
    walk->n_visited++;
    walk->visits[node] = (Visit){walk->n_visited, walk->n_visited, parent, 0};
    walk->blocks.parent_link[node] = link;
}

/* Returns the node to go on from. */
static guint take_step(Walk *walk, guint node)
{
    Visit *visit = &walk->visits[node];
    const NrStep *step = nr_steps_begin(&walk->at, node) + visit->steps_done++;
    guint number = walk->visits[step->node].number;
    if (step->link == walk->blocks.parent_link[node] || number > visit->number)
        return node;
    walk->open_links[walk->n_open++] = step->link;
    if (number) {
        visit->low = MIN(visit->low, number);
        return node;
    }
    enter(walk, step->node, node, step->link);
    return step->node;
}

static guint leave(Walk *walk, guint node)
{
    const Visit *visit = &walk->visits[node];
    if (visit->parent == NETREL_NONE)
        return NETREL_NONE;
    Visit *parent = &walk->visits[visit->parent];
    parent->low = MIN(parent->low, visit->low);
    if (visit->low >= parent->number) {
        for (guint link = NETREL_NONE; link != walk->blocks.parent_link[node];) {
            link = walk->open_links[--walk->n_open];
            walk->blocks.of_link[link] = walk->blocks.count;
        }
        walk->blocks.top[walk->blocks.count++] = visit->parent;
    }
    return visit->parent;
}

static void grow_tree(Walk *walk, guint node)
{
    if (walk->visits[node].number)
        return;
    enter(walk, node, NETREL_NONE, NETREL_NONE);
    while (node != NETREL_NONE)
        node = walk->visits[node].steps_done < nr_degree(&walk->at, node) ? take_step(walk, node)
                                                                          : leave(walk, node);
}

NrBlocks nr_blocks_find(const NrProblem *problem, guint root)
{
    Walk walk = {
        .blocks = {0, g_new(guint, problem->n_links + 1), g_new(guint, problem->n_nodes),
                   g_new(guint, problem->n_nodes)},
        .at = nr_adjacency_make(problem, NR_LINKS_AT),
        .visits = g_new0(Visit, problem->n_nodes),
        .open_links = g_new0(guint, problem->n_links + 1),
    };
    for (guint link = 0; link < problem->n_links; link++)
        walk.blocks.of_link[link] = NETREL_NONE;
    grow_tree(&walk, root);
    for (guint node = 0; node < problem->n_nodes; node++)
        grow_tree(&walk, node);
    g_assert(walk.n_open == 0);
    nr_adjacency_clear(&walk.at);
    g_free(walk.visits);
    g_free(walk.open_links);
    return walk.blocks;
}

void nr_blocks_clear(NrBlocks *blocks)
{
    g_free(blocks->of_link);
    g_free(blocks->top);
    g_free(blocks->parent_link);
}
