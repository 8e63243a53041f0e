/* A few nodes with a `need`, as a problem of plain reachability and a last step at the root.
 *
 * Each link into such a node ends at a *ballot* of its own instead, and the node is fed by one arc
 * from its *verdict*. Ballots and verdicts stay on every border above their links. So each state at
 * the root tells who reaches whom among them, which is all it takes to count the votes. The tables
 * grow as if the network were wider by that many nodes. */
#pragma once

#include "model/problem.h"

enum {
    NR_MOST_VOTE_NODES = 32 /* ballots and verdicts; half of what a border with arcs can hold */
};

/* Its ballots are the nodes that follow its verdict. */
typedef struct {
    guint verdict, n_ballots, need;
} NrVote;

typedef struct {
    guint count;
    NrVote votes[NR_MOST_VOTE_NODES];
} NrVotes;

/* Whether PROBLEM's ballots and verdicts are within the limit. */
gboolean nr_votes_are_few(const NrProblem *problem);

/* PROBLEM, whose votes are few and whose source needs 1, with ballots and verdicts in their place.
 */
NrProblem *nr_votes_detach(const NrProblem *problem, NrVotes *votes);
