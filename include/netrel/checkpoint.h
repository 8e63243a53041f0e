/* An evaluation that keeps its finished work in a file, and goes on from there after a kill.
 *
 * What is kept is each round of an exact evaluation by decomp, each source of all pairs, and the
 * final result. Automatic accuracy does not apply: the result is exact unless the options ask for
 * floating point. */
#pragma once

#include <netrel/pairs.h>

G_BEGIN_DECLS

typedef struct NetrelCheckpoint NetrelCheckpoint;

/* Opens and locks the file at PATH, or makes it: for netrel_checkpoint_evaluate_pairs() if
 * FOR_PAIRS, and else for netrel_checkpoint_evaluate(). NETWORK must outlive the checkpoint, and
 * OPTIONS may be NULL. A time limit counts from here.
 * Errors: NETREL_ERROR_IO; NETREL_ERROR_INPUT for bounds, for what the network lacks, and for a
 * file that is damaged, in use or for another problem, which is left as it is; NETREL_ERROR_MEMORY.
 */
NetrelCheckpoint *netrel_checkpoint_open(const char *path, const NetrelNetwork *network,
                                         gboolean for_pairs, const NetrelOptions *options,
                                         GError **error);
/* The file stays. CHECKPOINT may be NULL. */
void netrel_checkpoint_free(NetrelCheckpoint *checkpoint);

/* What the file held, as in "3 of 8 slices done"; NULL where it is new. */
const char *netrel_checkpoint_found(const NetrelCheckpoint *checkpoint);

/* As netrel_evaluate() and netrel_evaluate_pairs(), with NETREL_ERROR_IO as one more error. Call
 * one of them, once. */
NetrelResult *netrel_checkpoint_evaluate(NetrelCheckpoint *checkpoint, GError **error);
NetrelPairs *netrel_checkpoint_evaluate_pairs(NetrelCheckpoint *checkpoint, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NetrelCheckpoint, netrel_checkpoint_free)

G_END_DECLS
