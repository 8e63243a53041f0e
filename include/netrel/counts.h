/* How many minimal cuts or path sets there are, with all the digits. */
#pragma once

#include <netrel/cuts.h>

G_BEGIN_DECLS

typedef struct NetrelCounts NetrelCounts;

/* Counts the cuts that netrel_cuts_foreach() would give, without listing them where that is
 * quicker. QUERY may be NULL. Without BY_ORDER only the total is found, which can take far less
 * time. Errors: those of netrel_cuts_foreach(). Free with netrel_counts_free(). */
NetrelCounts *netrel_cuts_count(const NetrelNetwork *network, const NetrelCutQuery *query,
                                gboolean by_order, const NetrelOptions *options, GError **error);
/* The same for the path sets that netrel_paths_foreach() would give. */
NetrelCounts *netrel_paths_count(const NetrelNetwork *network, guint max_order, gboolean by_order,
                                 const NetrelOptions *options, GError **error);
void netrel_counts_free(NetrelCounts *counts);

mpz_srcptr netrel_counts_total(const NetrelCounts *counts);
/* One more than the highest order that occurs; 0 when the total is 0, or was all that was asked. */
guint netrel_counts_order_limit(const NetrelCounts *counts);
/* How many sets have ORDER components. ORDER is below netrel_counts_order_limit(). */
mpz_srcptr netrel_counts_of_order(const NetrelCounts *counts, guint order);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NetrelCounts, netrel_counts_free)

G_END_DECLS
