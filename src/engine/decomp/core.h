/* A problem as the decomposition sees it: links, and the items that tie them together.
 *
 * An item is a node or a shared component (a component that several links need). The border of a
 * set of links lists the items that it shares with the other links, and the terminals that it
 * touches. */
#pragma once

#include "engine/decomp/votes.h"

/* Items are the core's nodes, of which these come first, and then the components. Each of several
 * targets is an ordinary node; NR_TARGET then has no links, and counts the ends at all of them. */
enum {
    NR_SOURCE,
    NR_TARGET,
    NR_FIRST_NODE
};

/* Counts an item's link ends: those that lead in above those that lead out. */
typedef guint64 NrEnds;
#define NR_END_OUT ((NrEnds)1)
#define NR_END_IN ((NrEnds)1 << 32)

typedef struct {
    guint item;
    guint slot;  /* its place in a table's keys; unused in a plan */
    NrEnds ends; /* of the links inside */
} NrEntry;

typedef enum {
    NR_ONE_TARGET,
    NR_SOME_TARGETS,
    /* Without arcs, all nodes must be connected. Which is the source then makes no difference, so
     * it may be an ordinary node too, and NR_SOURCE have no links. NR_TARGET is on no border. */
    NR_ALL_CONNECTED,
} NrCoreGoal;

typedef struct {
    NrProblem *problem; /* with the original's component numbers */
    NrCoreGoal goal;
    NrVotes votes;
    guint8 *waits; /* for each item: it is a target, and the goal is NR_SOME_TARGETS */
    guint n_items;
    NrEnds *ends; /* for each item, of all links */
    guint *owner; /* for each component, the link whose weights carry its probability */
    double *bits; /* for each link, log2 of the denominators that it carries */
    guint most_components;
    /* Only in a core for a gradient: the least q or 1 - q, and what a pass that skips raises such
     * chances to (see guide.h). Otherwise 1 and 0. */
    double rarest_chance, chance_floor;
    gboolean has_arcs, has_shared_components;
} NrCore;

/* PROBLEM's votes must be few. KEEP_CERTAIN keeps components that always or never fail, as a
 * gradient needs them. */
NrCore *nr_core_new(const NrProblem *problem, gboolean keep_certain);
void nr_core_free(NrCore *core);

static inline guint nr_core_shared_component(const NrCore *core, guint component)
{
    return core->problem->n_nodes + component;
}

static inline gboolean nr_core_is_shared_component(const NrCore *core, guint item)
{
    return item >= core->problem->n_nodes;
}

static inline gboolean nr_core_is_shared(const NrCore *core, guint component)
{
    return core->ends[nr_core_shared_component(core, component)] > NR_END_OUT;
}

static inline gboolean nr_core_stays_on_border(const NrCore *core, NrEntry entry)
{
    return entry.item < NR_FIRST_NODE || entry.ends != core->ends[entry.item];
}

/* The most items of a link that are not components. */
enum {
    NR_MAX_LINK_NODES = 3
};

/* Writes the link's items, ascending, and returns how many. */
guint nr_core_link_items(const NrCore *core, guint link, NrEntry *entries);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrCore, nr_core_free)
