/* The steps of netrel_builder_finish(), in their order. Errors are located. */
#pragma once

#include "read/builder/failure_data.h"

/* nodes.c: labels, names, `need`, places and failure data. */
gboolean nr_finish_nodes(NetrelBuilder *builder, NrFailureCache *cache, GError **error);

/* reverse.c: applies the direction, then merges or warns of links that are listed both ways. */
void nr_settle_directions(NetrelBuilder *builder);

/* links.c: failure data, the groups that links name, and unique names. */
gboolean nr_finish_links(NetrelBuilder *builder, NrFailureCache *cache, GError **error);

/* groups.c: enters LINK in each of the groups that TEXT lists. */
gboolean nr_join_groups(NetrelBuilder *builder, guint link, guint text, GError **error);
/* groups.c: members and failure data. */
gboolean nr_finish_groups(NetrelBuilder *builder, NrFailureCache *cache, GError **error);

/* terminals.c */
gboolean nr_finish_terminals(NetrelBuilder *builder, NetrelRequirements required, GError **error);

/* components.c: what-ifs, the numbers of the components, and what each link and node needs. */
gboolean nr_finish_components(NetrelBuilder *builder, GError **error);

/* missing_data.c: refuses the first component without a probability. */
gboolean nr_require_failure_data(NetrelBuilder *builder, GError **error);

/* slips.c: warnings. */
void nr_warn_of_likely_mistakes(NetrelBuilder *builder);
