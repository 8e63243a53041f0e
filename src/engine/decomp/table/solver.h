/* What all tables of one pass over a plan share. */
#pragma once

#include "engine/decomp/core.h"
#include "engine/decomp/state/states.h"
#include "engine/decomp/table/state_map.h"

/* A key has one word for the shared components on its border, with a bit set for each that has
 * failed. */
enum {
    NR_MAX_SHARED_COMPONENTS = 64
};

typedef struct {
    NrPassBudget budget;
    const NrCore *core;
    const NrStates *states;
    NrArithmetic arithmetic;
    gboolean for_gradient; /* which needs the states of weight 0 too */
    /* Every link at the target always fails. A state that marks the target then has weight 0, so a
     * pair of two such states adds nothing, even to a derivative. */
    gboolean probing;

    /* Above 0, with the double arithmetic: pairs of states that weigh less are skipped. A weight is
     * then the whole probability of its state, that of shared components which other links carry
     * included. */
    double threshold;
    double skipped;    /* at least the probability of all that was skipped, but for rounding */
    double operations; /* how many have been made on weights */

    const char *stage;
    double progress, progress_span; /* the share done before this join, and the join's own */
} NrSolver;

/* The weight of every state of a subtree. Without a threshold, that is its probability given the
 * shared components that links outside carry. Starts as all zero. */
typedef struct {
    NrRows rows;
    NrShape shape;
    double bits; /* log2 of the exact weights' denominator */
    guint n_entries;
    NrEntry *border;
    NrBuffer first_keys; /* for a gradient, the keys from before a repacking */
} NrTable;

/* The smallest shape for that many nodes, with the word for the shared components where there are
 * any. */
NrShape nr_solver_shape(const NrSolver *solver, guint n_nodes);

static inline gsize nr_solver_width(const NrSolver *solver, double bits)
{
    return solver->arithmetic.width(&solver->arithmetic, bits);
}

NrOutside nr_solver_outside(const NrSolver *solver, const NrEntry *border, guint n_entries);

void nr_table_clear(NrSolver *solver, NrTable *table);
/* Moves the table's nodes to the first slots of SHAPE. */
gboolean nr_table_repack(NrSolver *solver, NrTable *table, NrShape shape);
