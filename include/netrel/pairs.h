/* Q between many pairs of nodes, worst first.
 *
 * A network with sources gives a pair for each other node. One without gives every pair of nodes:
 * once, or in both directions where arcs or a `need` can make them differ. Targets are ignored.
 */
#pragma once

#include <netrel/evaluate.h>

G_BEGIN_DECLS

typedef struct NetrelPairs NetrelPairs;

/* Evaluates the pairs of NETWORK. They may outlive it; free them with netrel_pairs_free().
 * Errors: those of netrel_evaluate(), except that no terminal is needed. */
NetrelPairs *netrel_evaluate_pairs(const NetrelNetwork *network, const NetrelOptions *options,
                                   GError **error);
/* PAIRS may be NULL. */
void netrel_pairs_free(NetrelPairs *pairs);

/* Forgets all but the first COUNT pairs. */
void netrel_pairs_keep_worst(NetrelPairs *pairs, guint count);

/* Pairs are numbered by falling Q (by the upper bound, where bounded), then by source and target.
 * An INDEX out of range is a programming error. */
guint netrel_pairs_count(const NetrelPairs *pairs);
/* The source node, or NETREL_NONE for all the sources of a network that has several. */
guint netrel_pairs_source(const NetrelPairs *pairs, guint index);
guint netrel_pairs_target(const NetrelPairs *pairs, guint index);
const NetrelResult *netrel_pairs_result(const NetrelPairs *pairs, guint index);
/* The limit that left bounds in place of values, or wider than asked; NULL when there was none.
 * Either all pairs are bounded, or none. */
const GError *netrel_pairs_stop_reason(const NetrelPairs *pairs);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NetrelPairs, netrel_pairs_free)

G_END_DECLS
