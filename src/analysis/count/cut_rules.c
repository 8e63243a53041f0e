/* A minimal cut splits the nodes into two connected sides, with the source on the near one and a
 * target on the far one. A node's colour is its side, and a link joins its ends unless it is cut. A
 * block may leave the border only as the last of its side, which closes that side. */
#include "analysis/count/rules.h"

enum {
    NEAR,
    FAR
};

/* A side's flag of being closed is 1 << side. */
enum {
    BOTH_CLOSED = 1 << NEAR | 1 << FAR,
    FAR_HAS_TARGET = 1 << 2
};

static guint leaf(const NrProblem *problem, const NrRole *roles, NrCountState *states,
                  guint *orders)
{
    /* In these two cases any far side has a target, and a constant flag halves the states. */
    gboolean one_target = problem->n_targets == 1;
    guint8 flags = one_target || problem->n_targets + 1 == problem->n_nodes ? FAR_HAS_TARGET : 0;
    guint count = 0;
    for (guint sides = 0; sides < 4; sides++) {
        const guint8 side[2] = {sides & 1, (guint8)(sides >> 1)};
        gboolean allowed = TRUE;
        for (guint end = 0; end < 2; end++)
            allowed &= side[end] == FAR ? roles[end] != NR_ROLE_SOURCE
                                        : !(one_target && roles[end] == NR_ROLE_TARGET);
        if (!allowed)
            continue;
        guint is_cut = orders[count] = side[0] != side[1];
        states[count++] =
            (NrCountState){{side[0], (guint8)(is_cut << NR_COLOUR_BITS | side[1])}, flags};
    }
    return count;
}

static gboolean combine(const NrCountJoin *join, const NrCountState *const *states,
                        NrCountState *combined)
{
    guint closed = (states[0]->flags | states[1]->flags) & BOTH_CLOSED;
    if (states[0]->flags & states[1]->flags & BOTH_CLOSED)
        return FALSE;
    NrJoinedBlocks blocks;
    nr_joined_blocks_init(&blocks);
    for (const NrJoinedNode *node = join->nodes; node < join->nodes + join->n_nodes; node++)
        if (nr_is_common(node))
            blocks.parents[nr_joined_block(&blocks, states, node, 1)] =
                (guint8)nr_joined_block(&blocks, states, node, 0);

    *combined = (NrCountState){.flags = states[0]->flags | states[1]->flags};
    guint8 numbers[2 * NR_COUNT_MAX_BORDER] = {0}; /* of the blocks met so far, from 1 */
    guint8 n_blocks = 0;
    guint occupied = closed; /* the sides that have a block other than the one at hand */
    for (guint i = 0; i < join->n_nodes; i++) {
        const NrJoinedNode *node = &join->nodes[i];
        guint side = nr_colour_in(states, node, nr_side_with(node));
        guint8 *number = &numbers[nr_joined_block(&blocks, states, node, nr_side_with(node))];
        gboolean stays = i < join->n_staying;
        if (!*number) {
            if ((stays ? closed : occupied) & 1U << side)
                return FALSE;
            *number = ++n_blocks;
            occupied |= 1U << side;
            combined->flags |= (guint8)(stays ? 0 : 1U << side);
        }
        if (stays)
            combined->nodes[i] = (guint8)((*number - 1U) << NR_COLOUR_BITS | side);
        else if (side == FAR && node->role == NR_ROLE_TARGET)
            combined->flags |= FAR_HAS_TARGET;
    }
    return !(combined->flags & 1 << FAR) || (combined->flags & FAR_HAS_TARGET);
}

const NrCountRules nr_cut_rules = {leaf, combine, TRUE, BOTH_CLOSED | FAR_HAS_TARGET};
