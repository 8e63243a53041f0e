/* A problem with some components down, and what is then reached. Each sweep is linear. */
#pragma once

#include "graph/adjacency.h"

typedef struct {
    const NrProblem *problem;
    NrAdjacency out, in, users;
    gboolean has_votes;
    guint *failures; /* for each link, how many of its components are down */
    guint8 *reached; /* for each node; see nr_reach_state_spread() */
    guint8 *useful;  /* for each node; see nr_reach_state_trace_back() */
    guint64 work;    /* done since nr_reach_state_take_work() */
    guint8 *trial;
    guint *queue, *missing;
} NrReachState;

/* With everything up. */
NrReachState *nr_reach_state_new(const NrProblem *problem);
void nr_reach_state_free(NrReachState *reach);

void nr_reach_state_fail(NrReachState *reach, guint component);
void nr_reach_state_repair(NrReachState *reach, guint component);

/* Marks in REACHED what the sources reach over the links whose entry in OBSTACLES is 0. */
void nr_reach_state_spread(NrReachState *reach, const guint *obstacles, guint8 *reached);
/* Marks as useful the nodes with a path of working links to the target that avoids AVOIDED. */
void nr_reach_state_trace_back(NrReachState *reach, const guint8 *avoided);

/* Whether COMPONENT, which is down, alone stops a link into a useful node: from any node, or only
 * from one that is marked in TAILS unless that is NULL. */
gboolean nr_reach_state_stops_link(const NrReachState *reach, guint component, const guint8 *tails);
/* Whether the repair of any one of the MEMBERS would do. They are a cut, and all that is down.
 * `reached` and `useful` must be those of this state. */
gboolean nr_reach_state_is_minimal(NrReachState *reach, const guint *members, guint count);

guint64 nr_reach_state_take_work(NrReachState *reach);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrReachState, nr_reach_state_free)
