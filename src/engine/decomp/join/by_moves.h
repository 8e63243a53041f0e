/* A join in which every task takes the whole larger table and a range of the moves. That suits two
 * tables of like size, and with one range it is how small tables are joined. */
#pragma once

#include "engine/decomp/join/joiner.h"

/* Sets JOINED, which may be LARGER, to rows with weights of WIDTH. */
gboolean nr_join_by_moves(NrJoiner *joiner, const NrRows *larger, gsize width, NrRows *joined);

/* Sets the adjoints of LARGER from those of JOINED, and adds to SMALLER_ADJOINTS. */
gboolean nr_join_back_by_moves(NrJoiner *joiner, NrTable *larger, const NrTable *joined,
                               NrAdjointWidths widths, NrWeights smaller_adjoints);
