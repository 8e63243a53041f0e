/* The inside of NetrelPairs, and how the work is cut into shares. */
#pragma once

#include "model/problem.h"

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

/* The same with the results filled in. */
GArray *nr_pairs_evaluate_share(const NetrelNetwork *network, guint share,
                                const NetrelOptions *options, GError **error);

/* Sorts the pairs of all SHARES, an array of such arrays, of which it keeps a reference. */
NetrelPairs *nr_pairs_new(GPtrArray *shares);
