/* The inside of NetrelPairs. The work is cut into shares: a share is all the pairs of one source,
 * which one pass evaluates together. */
#pragma once

#include "model/problem.h"
#include "run/run.h"

#include <netrel/pairs.h>

typedef struct {
    guint source, target;
    NetrelResult *result; /* owned */
} NrPair;

/* Which pairs a network has. */
typedef struct {
    guint n_nodes, n_shares;
    gboolean from_sources; /* one share, from the network's own sources */
    gboolean both_ways;
    guint source; /* with from_sources: the only one, or NETREL_NONE */
} NrPairing;

NrPairing nr_pairing_of(const NetrelNetwork *network);
/* The pairs of a share by ascending target, as an array of NrPair that will free its results. */
GArray *nr_pairing_share(const NrPairing *pairing, const NetrelNetwork *network, guint share);

/* Books the memory for all the pairs, and so refuses at once a table that could never be held. */
gboolean nr_pairing_reserve(const NrPairing *pairing, NrRun *run, GError **error);

/* Sorts the pairs of all SHARES, an array of such arrays, of which it keeps a reference. */
NetrelPairs *nr_pairs_new(GPtrArray *shares);
