/* The work of all pairs is cut into shares: a share is all the pairs of one source, which one pass
 * evaluates together. Shares need nothing of each other, so threads and ranks take their own. */
#pragma once

#include "model/problem.h"
#include "run/ranks.h"

#include <netrel/evaluate.h>

typedef struct {
    guint source, target;
    NetrelResult *result; /* owned */
} NrPair;

/* Which pairs a network has. */
typedef struct {
    guint n_shares;
    gboolean from_sources; /* one share, from the network's own sources */
    gboolean both_ways;
} NrPairing;

typedef struct {
    NrPairing pairing;
    const NrProblem *problem; /* without a target */
    NrRun *run;
    GPtrArray *pairs; /* for each share NULL, or as from nr_shares_list() with the results */
    atomic_uint n_done;
} NrShares;

/* With none done so far. PROBLEM and RUN must outlive it. */
NrShares *nr_shares_new(NrPairing pairing, const NrProblem *problem, NrRun *run);
void nr_shares_free(NrShares *shares);

/* The pairs of a share by ascending target, as an array of NrPair that will free its results. */
GArray *nr_shares_list(const NrShares *shares, guint share);

/* How many shares give one to each thread of each rank. */
guint nr_shares_at_once(const NrShares *shares);
/* Evaluates the COUNT shares in NUMBERS. Errors: those of netrel_evaluate(). */
gboolean nr_shares_evaluate(NrShares *shares, const guint *numbers, guint count, GError **error);

/* The other ranks' side of that: NR_ORDER_SOURCES. */
void nr_shares_serve(NrRanks *ranks, NrRun *run);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrShares, nr_shares_free)
