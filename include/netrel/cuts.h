/* Minimal cuts, streamed. */
#pragma once

#include <netrel/network.h>
#include <netrel/options.h>

G_BEGIN_DECLS

typedef struct NetrelCutQuery NetrelCutQuery;
typedef struct NetrelCut NetrelCut;

/* Later releases may add scopes at the end. */
typedef enum {
    NETREL_CUTS_OF_TARGET,      /* from the sources to the target, or to any of several */
    NETREL_CUTS_OF_ALL_TARGETS, /* from the sources to each other node, node by node */
    NETREL_CUTS_OF_ALL_PAIRS,   /* each minimal cut of any pair of nodes, once */
} NetrelCutScope;

/* Selects every minimal cut of the target. Free with netrel_cut_query_free(). */
NetrelCutQuery *netrel_cut_query_new(void);
/* QUERY may be NULL. */
void netrel_cut_query_free(NetrelCutQuery *query);
void netrel_cut_query_set_scope(NetrelCutQuery *query, NetrelCutScope scope);
/* Only cuts of at most ORDER components; NETREL_NONE means any, and 0 only the empty cut of
 * separated terminals. */
void netrel_cut_query_set_max_order(NetrelCutQuery *query, guint order);
/* Only the COUNT most probable cuts (of each target), most probable first; NETREL_NONE means all,
 * in the order of the search, and 0 none. Equally probable cuts come smallest first, those of
 * probability 0 too; which of one size take the last places is the same on every run. */
void netrel_cut_query_set_top(NetrelCutQuery *query, guint count);

/* Receives a cut, which with all that it gives is valid during the call. FALSE ends the search. */
typedef gboolean (*NetrelCutFunc)(NetrelCut *cut, gpointer user_data);

/* Calls FUNC, on this thread, for each cut that QUERY selects; QUERY may be NULL. A search that
 * FUNC ends has succeeded. Errors: NETREL_ERROR_INPUT without the terminals, or the failure data,
 * that the query needs; NETREL_ERROR_TOO_LARGE; and those of the options. */
gboolean netrel_cuts_foreach(const NetrelNetwork *network, const NetrelCutQuery *query,
                             const NetrelOptions *options, NetrelCutFunc func, gpointer user_data,
                             GError **error);

/* The number of components in the cut. Cheaper than listing them. */
guint netrel_cut_order(NetrelCut *cut);
/* The cut's COUNT components, ascending. COUNT may be 0; the array is never NULL. */
const guint *netrel_cut_components(NetrelCut *cut, guint *count);
/* The cut's MCV: the COUNT nodes still reached when just it has failed, ascending. For the cuts
 * of all pairs, they are reached from one node of a pair that the cut separates. */
const guint *netrel_cut_reached(NetrelCut *cut, guint *count);
/* The COUNT nodes that it leaves unreached: all that are not in its MCV, ascending. */
const guint *netrel_cut_lost(NetrelCut *cut, guint *count);
/* The target that it cuts off; NETREL_NONE with several targets, and for the cuts of all pairs. */
guint netrel_cut_target(NetrelCut *cut);
/* Sets PROBABILITY, which the caller has initialised, to that of all the cut's components being
 * down. FALSE when one has no failure data. */
gboolean netrel_cut_probability(NetrelCut *cut, mpq_ptr probability);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NetrelCutQuery, netrel_cut_query_free)

G_END_DECLS
