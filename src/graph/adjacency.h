/* For each node, or each component, its links. Loops are left out. */
#pragma once

#include "model/problem.h"

typedef struct {
    guint link;
    guint node; /* the other end */
} NrStep;

/* The steps of item I are those from first[I] up to first[I + 1], in the order of the links. */
typedef struct {
    guint n_items;
    guint *first;
    NrStep *steps;
} NrAdjacency;

typedef enum {
    NR_LINKS_OUT,  /* that can be taken from a node */
    NR_LINKS_IN,   /* that can be taken to a node */
    NR_LINKS_AT,   /* that touch a node */
    NR_LINKS_USING /* a component; a step's node is then the link's `to` */
} NrAdjacencyKind;

NrAdjacency nr_adjacency_make(const NrProblem *problem, NrAdjacencyKind kind);
/* NR_LINKS_AT for all of NETWORK's links, also those that are down. */
NrAdjacency nr_adjacency_of_network(const NetrelNetwork *network);
void nr_adjacency_clear(NrAdjacency *adjacency);

static inline guint nr_degree(const NrAdjacency *adjacency, guint item)
{
    return adjacency->first[item + 1] - adjacency->first[item];
}

static inline const NrStep *nr_steps_begin(const NrAdjacency *adjacency, guint item)
{
    return adjacency->steps + adjacency->first[item];
}

// NOLINTBEGIN(bugprone-macro-parentheses): STEP is the name that it declares
#define NR_FOR_STEPS(step, adjacency, item)                                                        \
    for (const NrStep *step = nr_steps_begin(adjacency, item),                                     \
                      *step##_end = nr_steps_begin(adjacency, (item) + 1);                         \
         (step) < step##_end; (step)++)
// NOLINTEND(bugprone-macro-parentheses)

/* The nodes that can be reached from START, breadth first. VISITED has an entry for each node;
 * those that are set are not entered, and those entered get set. Returns their number. */
guint nr_adjacency_walk(const NrAdjacency *adjacency, guint start, guint8 *visited, guint *order);

/* COUNT times NETREL_NONE. Free with g_free(). */
guint *nr_depths_new(guint count);
/* Goes on with a breadth-first walk from the nodes of QUEUE between START and END, which have a
 * DEPTH. Appends each node that it finds with the depth NETREL_NONE, sets its depth, and returns
 * the new end. */
guint nr_adjacency_walk_depths(const NrAdjacency *adjacency, guint *queue, guint start, guint end,
                               guint *depth);

/* The node whose links, two or more, are just those that need COMPONENT; or NETREL_NONE. */
guint nr_node_of_component(const NrProblem *problem, const NrAdjacency *at,
                           const NrAdjacency *users, guint component);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(NrAdjacency, nr_adjacency_clear)
