/* The order in which to join the links' tables. The cost is exponential in the borders that it
 * leads to, so the plan decides everything. */
#pragma once

#include "engine/decomp/plan/cost.h"
#include "run/run.h"

/* Planning may take this share of the time that the plan will. */
#define NR_SEARCH_SHARE 0.2
/* The way up and back down a plan costs about this many times the way up. */
#define NR_GRADIENT_PASSES 3

typedef struct {
    guint children[2]; /* the one to compute first, first; NETREL_NONE in a link */
    double cost;       /* of its own join, in nanoseconds */
} NrPlanSubtree;

/* The core's links come first, and the root last. */
typedef struct {
    guint n_links, n_subtrees;
    NrPlanSubtree *subtrees;
    double cost;  /* nanoseconds on one core */
    double bytes; /* of the largest table */
    guint widest; /* the most nodes on a border */
} NrPlan;

typedef struct {
    gboolean exact;
    double most_states; /* see NrCostModel */
    double passes;      /* how many times the plan's cost will be paid */
    double most_effort; /* nanoseconds of searching, counted and not timed */
} NrPlanGoal;

/* The core must have links. The plan depends on the core and the goal alone.
 * Errors: NETREL_ERROR_TOO_LARGE when every tree is too wide, and those of the run. */
NrPlan *nr_plan_new(const NrCore *core, NrPlanGoal goal, NrRun *run, GError **error);
void nr_plan_free(NrPlan *plan);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrPlan, nr_plan_free)
