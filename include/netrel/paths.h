/* Minimal path sets, streamed: the sets of components whose working alone keeps every target
 * reached, with none to spare. */
#pragma once

#include <netrel/network.h>
#include <netrel/options.h>

G_BEGIN_DECLS

/* Receives the COUNT components of a path set, ascending and valid during the call. FALSE ends the
 * search. */
typedef gboolean (*NetrelPathFunc)(const guint *components, guint count, gpointer user_data);

/* Calls FUNC, on this thread, for each minimal path set of at most MAX_ORDER components, or of any
 * order for NETREL_NONE. Separated terminals have none, and those that nothing can separate have
 * the empty one. It needs no failure data. A search that FUNC ends has succeeded. Errors:
 * NETREL_ERROR_INPUT without terminals; NETREL_ERROR_TOO_LARGE; and those of the options. */
gboolean netrel_paths_foreach(const NetrelNetwork *network, guint max_order,
                              const NetrelOptions *options, NetrelPathFunc func, gpointer user_data,
                              GError **error);

G_END_DECLS
