/* What is being counted: the states of a border, and how two of them combine.
 *
 * The border of some links lists the nodes that they share with the other links. A state tells all
 * that the other links need to know of a partial solution: for each border node a colour, and the
 * block of nodes that the solution has joined it to. */
#pragma once

#include "model/problem.h"
#include "model/role.h"

enum {
    NR_COUNT_MAX_BORDER = 23,
    NR_COUNT_MAX_LEAF_STATES = 4,
    NR_COLOUR_BITS = 2,
    NR_COLOUR_MASK = (1 << NR_COLOUR_BITS) - 1,
    NR_NOT_ON_BORDER = 0xff
};

/* Blocks are numbered in the order of their first nodes, and unused places are 0. */
typedef struct {
    guint8 nodes[NR_COUNT_MAX_BORDER]; /* block << NR_COLOUR_BITS | colour */
    guint8 flags;
} NrCountState;

/* A node on the border of one of the two tables of a join, or of both. */
typedef struct {
    guint8 places[2]; /* on those borders, or NR_NOT_ON_BORDER */
    guint8 role;      /* an NrRole */
} NrJoinedNode;

/* First the nodes that stay on the border, in its order; then those whose links are all inside. */
typedef struct {
    const NrProblem *problem;
    NrJoinedNode nodes[2 * NR_COUNT_MAX_BORDER];
    guint n_staying, n_nodes;
} NrCountJoin;

typedef struct {
    /* Fills in the states of one link, whose ends have ROLES, and how many components each puts in
     * the set. Returns their number. */
    guint (*leaf)(const NrProblem *problem, const NrRole *roles, NrCountState *states,
                  guint *orders);
    /* FALSE when no solution has both STATES. */
    gboolean (*combine)(const NrCountJoin *join, const NrCountState *const *states,
                        NrCountState *combined);
    gboolean colours_agree; /* two states combine only if their common nodes have equal colours */
    guint8 solved_flags;    /* those of the whole solutions, on the empty border */
} NrCountRules;

/* For a biconnected problem of edges that fail on their own. */
extern const NrCountRules nr_cut_rules;
extern const NrCountRules nr_path_rules;

/* A union-find over the blocks of both states of a join; the second's come after the first's. */
typedef struct {
    guint8 parents[2 * NR_COUNT_MAX_BORDER];
} NrJoinedBlocks;

static inline void nr_joined_blocks_init(NrJoinedBlocks *blocks)
{
    for (guint block = 0; block < G_N_ELEMENTS(blocks->parents); block++)
        blocks->parents[block] = (guint8)block;
}

/* The root of the block that NODE has in the state of the table SIDE. */
static inline guint nr_joined_block(const NrJoinedBlocks *blocks, const NrCountState *const *states,
                                    const NrJoinedNode *node, guint side)
{
    guint block =
        side * NR_COUNT_MAX_BORDER + (states[side]->nodes[node->places[side]] >> NR_COLOUR_BITS);
    while (blocks->parents[block] != block)
        block = blocks->parents[block];
    return block;
}

/* A table that has NODE on its border. */
static inline guint nr_side_with(const NrJoinedNode *node)
{
    return node->places[0] == NR_NOT_ON_BORDER;
}

static inline gboolean nr_is_common(const NrJoinedNode *node)
{
    return node->places[0] != NR_NOT_ON_BORDER && node->places[1] != NR_NOT_ON_BORDER;
}

static inline guint nr_colour_in(const NrCountState *const *states, const NrJoinedNode *node,
                                 guint side)
{
    return states[side]->nodes[node->places[side]] & NR_COLOUR_MASK;
}
