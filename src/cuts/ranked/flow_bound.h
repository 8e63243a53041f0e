/* A lower bound on the cost of the minimal cuts in one branch, and a cut that meets it. */
#pragma once

#include "cuts/ranked/assumption.h"
#include "cuts/ranked/group_excess.h"
#include "run/work_budget.h"

typedef enum {
    NR_VERDICT_EMPTY,       /* no cut is below the limit, or the meter has an error */
    NR_VERDICT_CUT,         /* `members` is a cut that meets the bound; it may not be minimal */
    NR_VERDICT_ASK_GROUP,   /* to get further, branch on the component `subject` */
    NR_VERDICT_ASK_QUORUM,  /* on whether the node `subject` is reached */
    NR_VERDICT_ASK_SPARING, /* on whether the arc `subject` is spared */
} NrVerdict;

typedef struct {
    mpq_t bound;
    guint subject;
    GArray *members;   /* first the `n_given` components that the choices take down */
    GArray *witnesses; /* for each of the others, an arc by which it is in the cut */
    guint n_given;

    const NrSplit *split;
    const mpq_srcptr *costs;
    NrDamage *damage;
    NrFlow *flow;
    mpq_srcptr *cheapest; /* for each arc, while no choice is made */
    guint8 *is_settled;   /* for each component */
    guint8 *is_judged;    /* for each arc: whether it is known if it is spared */
    guint *spares;        /* for each node, how many more of its arcs may be spared */
    NrOverload *overload; /* NULL without groups */
    mpq_t given_cost, cut_cost, best_bound;
} NrRelaxation;

/* COSTS, which is borrowed, has for each component an amount of flow, or NULL if it cannot fail. */
NrRelaxation *nr_relaxation_new(const NrSplit *split, const mpq_srcptr *costs);
void nr_relaxation_free(NrRelaxation *relaxation);

/* LIMIT may be NULL. The bound is set unless the verdict is NR_VERDICT_EMPTY. */
NrVerdict nr_relaxation_solve(NrRelaxation *relaxation, const NrChoice *choices, mpq_srcptr limit,
                              NrMeter *meter);
