/* A sweep grows one subtree from a far corner. It always adds the piece that leaves the shortest
 * border, and among those the one at the oldest node, so that it advances as a smooth front. Meshes
 * do better this way than by elimination. */
#include "base/hash.h"
#include "engine/decomp/plan/forest.h"
#include "engine/decomp/plan/search.h"

/* Of a hub's many pieces, only so many are compared. */
enum {
    MOST_COMPARED = 16
};

typedef struct {
    NrForest *forest; /* its lists hold the pieces still to be added */
    guint *waiting;   /* for each node, how many those are */
    guint8 *added;    /* for each piece */
    guint *front;     /* the nodes on the border, oldest first */
    guint n_front;
    guint root;
    gboolean marked[NR_FIRST_NODE]; /* the terminals that it has touched */
} Sweep;

/* The last node that a breadth-first search from START finds. */
static guint farthest_from(const NrForest *forest, guint start)
{
    g_autofree guint *queue = g_new(guint, forest->n_nodes);
    g_autofree guint8 *seen = g_new0(guint8, forest->n_nodes);
    guint length = 1;
    queue[0] = start;
    seen[start] = TRUE;
    for (guint next = 0; next < length; next++)
        for (guint i = forest->starts[queue[next]]; i < forest->starts[queue[next] + 1]; i++) {
            guint count = 0;
            const NrEntry *nodes = nr_tree_nodes(forest->tree, forest->subtrees[i], &count);
            for (guint j = 0; j < count; j++) {
                if (!seen[nodes[j].item])
                    queue[length++] = nodes[j].item;
                seen[nodes[j].item] = TRUE;
            }
        }
    return queue[length - 1];
}

static gboolean is_untouched(const Sweep *sweep, guint node)
{
    const guint *starts = sweep->forest->starts;
    return sweep->waiting[node] == starts[node + 1] - starts[node];
}

/* A mark multiplies the states as a node does. */
static int growth(const Sweep *sweep, guint piece)
{
    guint count = 0;
    const NrEntry *nodes = nr_tree_nodes(sweep->forest->tree, piece, &count);
    int change = 0;
    const NrSubtree *subtree = &sweep->forest->tree->subtrees[piece];
    for (const NrEntry *terminal = subtree->border; terminal < nodes; terminal++)
        change += !sweep->marked[terminal->item];
    for (guint i = 0; i < count; i++)
        change += is_untouched(sweep, nodes[i].item) - (sweep->waiting[nodes[i].item] == 1);
    return change;
}

/* Drops the node's added pieces as it meets them, and keeps the best of the others in BEST. */
static void compare_pieces_at(Sweep *sweep, guint node, guint *best, int *least)
{
    guint *pieces = sweep->forest->subtrees + sweep->forest->starts[node];
    guint *length = &sweep->forest->lengths[node];
    for (guint i = 0; i < MIN(*length, MOST_COMPARED);) {
        if (sweep->added[pieces[i]]) {
            pieces[i] = pieces[--*length];
            continue;
        }
        int change = growth(sweep, pieces[i]);
        if (change < *least) {
            *least = change;
            *best = pieces[i];
        }
        i++;
    }
}

static void add(Sweep *sweep, guint piece)
{
    NrTree *tree = sweep->forest->tree;
    guint count = 0;
    const NrEntry *nodes = nr_tree_nodes(tree, piece, &count);
    for (guint i = 0; i < count; i++) {
        if (is_untouched(sweep, nodes[i].item))
            sweep->front[sweep->n_front++] = nodes[i].item;
        sweep->waiting[nodes[i].item]--;
    }
    for (const NrEntry *terminal = tree->subtrees[piece].border; terminal < nodes; terminal++)
        sweep->marked[terminal->item] = TRUE;
    guint kept = 0;
    for (guint i = 0; i < sweep->n_front; i++)
        if (sweep->waiting[sweep->front[i]] > 0)
            sweep->front[kept++] = sweep->front[i];
    sweep->n_front = kept;
    sweep->added[piece] = TRUE;
    sweep->root = sweep->root == NETREL_NONE ? piece : nr_tree_join(tree, sweep->root, piece);
}

static void sweep_from(Sweep *sweep, guint piece)
{
    while (piece != NETREL_NONE && !sweep->forest->tree->too_wide) {
        add(sweep, piece);
        piece = NETREL_NONE;
        int least = G_MAXINT;
        for (guint i = 0; i < sweep->n_front; i++)
            compare_pieces_at(sweep, sweep->front[i], &piece, &least);
    }
}

/* Seeds 0 and 1 start at a terminal, whose mark is then on few states; the others far from a random
 * node, or far from that. */
static guint first_piece(const NrForest *forest, guint seed)
{
    const NrTree *tree = forest->tree;
    g_assert(tree->n_pieces > 0);
    for (guint piece = 0; seed < NR_FIRST_NODE && piece < tree->n_pieces; piece++)
        for (guint i = 0; i < MIN(tree->subtrees[piece].n_entries, NR_FIRST_NODE); i++)
            if (tree->subtrees[piece].border[i].item == seed)
                return piece;
    guint piece = (guint)(nr_scramble(seed / 2) % tree->n_pieces);
    guint count = 0;
    const NrEntry *nodes = nr_tree_nodes(tree, piece, &count);
    if (count == 0)
        return piece;
    guint node = farthest_from(forest, nodes[0].item);
    return forest->subtrees[forest->starts[seed % 2 ? farthest_from(forest, node) : node]];
}

void nr_tree_sweep(NrTree *tree, guint seed)
{
    g_autoptr(NrForest) forest = nr_forest_new(tree);
    g_autofree guint *waiting = g_memdup2(forest->lengths, forest->n_nodes * sizeof(guint));
    g_autofree guint8 *added = g_new0(guint8, tree->n_pieces);
    g_autofree guint *front = g_new(guint, forest->n_nodes);
    Sweep sweep = {forest, waiting, added, front, 0, NETREL_NONE, {FALSE}};
    sweep_from(&sweep, first_piece(forest, seed));
    for (guint piece = 0; piece < tree->n_pieces && !tree->too_wide; piece++)
        if (!added[piece])
            sweep_from(&sweep, piece);
}
