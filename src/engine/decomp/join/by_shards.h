/* A join as one task for each shard of the larger table, on the threads of one rank. The joined
 * table is the tasks' sums one after another, so its digits do not depend on who made them. */
#pragma once

#include "engine/decomp/join/joiner.h"

/* Overwrites JOINED's rows, which are not LARGER, with weights of WIDTH. */
gboolean nr_join_by_shards(NrJoiner *joiner, const NrRows *larger, gsize width, NrTable *joined);

/* Sets LARGER_ADJOINTS from those of JOINED. The smaller table's are left in the joiner's `shares`,
 * one array for each task. */
gboolean nr_join_back_by_shards(NrJoiner *joiner, const NrRows *larger, const NrTable *joined,
                                NrAdjointWidths widths, NrBuffer *larger_adjoints);
