/* A minimal path set is a tree through all terminals whose leaves are terminals. A node's colour is
 * its degree in the tree so far: 0, 1 or more. No link may close a cycle. A block of the tree may
 * leave the border only as the last, which closes the tree. */
#include "analysis/count/rules.h"

enum {
    BRANCHING = 2, /* a degree that any node may end with */
    CLOSED = 1
};

/* The degree as a colour; NETREL_NONE when it is too high for a path between two terminals. */
static guint colour_of(const NrProblem *problem, guint role, guint degree)
{
    if (problem->n_targets == 1 && degree > (role == NR_ROLE_NONE ? BRANCHING : 1))
        return NETREL_NONE;
    return MIN(degree, role == NR_ROLE_NONE ? BRANCHING : 1);
}

static guint leaf(G_GNUC_UNUSED const NrProblem *problem, G_GNUC_UNUSED const NrRole *roles,
                  NrCountState *states, guint *orders)
{
    states[0] = (NrCountState){{0, 1 << NR_COLOUR_BITS}, 0};
    states[1] = (NrCountState){{1, 1}, 0};
    orders[0] = 0;
    orders[1] = 1;
    return 2;
}

/* Joins the blocks, and finds each node's colour. FALSE at a cycle, or at a degree that is wrong.
 */
static gboolean merge(const NrCountJoin *join, const NrCountState *const *states,
                      NrJoinedBlocks *blocks, guint *colours)
{
    for (guint i = 0; i < join->n_nodes; i++) {
        const NrJoinedNode *node = &join->nodes[i];
        colours[i] = nr_colour_in(states, node, nr_side_with(node));
        if (nr_is_common(node)) {
            guint first = nr_joined_block(blocks, states, node, 0);
            guint second = nr_joined_block(blocks, states, node, 1);
            colours[i] =
                colour_of(join->problem, node->role, colours[i] + nr_colour_in(states, node, 1));
            if (first == second || colours[i] == NETREL_NONE)
                return FALSE;
            blocks->parents[second] = (guint8)first;
        }
        gboolean is_terminal = node->role != NR_ROLE_NONE;
        if (i >= join->n_staying && colours[i] == (is_terminal ? 0 : 1))
            return FALSE;
    }
    return TRUE;
}

static gboolean combine(const NrCountJoin *join, const NrCountState *const *states,
                        NrCountState *combined)
{
    NrJoinedBlocks blocks;
    nr_joined_blocks_init(&blocks);
    guint colours[2 * NR_COUNT_MAX_BORDER];
    if ((states[0]->flags & states[1]->flags) || !merge(join, states, &blocks, colours))
        return FALSE;

    *combined = (NrCountState){.flags = states[0]->flags | states[1]->flags};
    guint8 numbers[2 * NR_COUNT_MAX_BORDER] = {0}; /* of the blocks met so far, from 1 */
    guint8 n_blocks = 0;
    guint n_pieces = combined->flags; /* of the tree, closed or not */
    for (guint i = 0; i < join->n_nodes; i++) {
        const NrJoinedNode *node = &join->nodes[i];
        guint8 *number = &numbers[nr_joined_block(&blocks, states, node, nr_side_with(node))];
        if (!*number) {
            *number = ++n_blocks;
            n_pieces += colours[i] > 0;
            if (colours[i] > 0 && i >= join->n_staying)
                combined->flags = CLOSED;
        }
        if (i < join->n_staying)
            combined->nodes[i] = (guint8)((*number - 1U) << NR_COLOUR_BITS | colours[i]);
    }
    return combined->flags != CLOSED || n_pieces == 1;
}

const NrCountRules nr_path_rules = {leaf, combine, FALSE, CLOSED};
