/* The steps that all ranks take together on tables that are spread over them. Each rank passes its
 * own stretch of a table. All are collective, and fail on all ranks or on none. */
#pragma once

#include "engine/decomp/join/joiner.h"
#include "engine/decomp/ranks/exchange.h"

/* Every rank gets the join that rank 0 has in hand, and joins its shards of LARGER. JOINED may be
 * LARGER. On rank 0 it gets the count and the most sets of all stretches. */
gboolean nr_step_forward(NrExchange *exchange, NrJoiner *joiner, NrTable *larger, gsize width,
                         NrTable *joined);
/* The way back through that. Rank 0 adds to SMALLER_ADJOINTS. */
gboolean nr_step_backward(NrExchange *exchange, NrJoiner *joiner, NrTable *larger,
                          const NrTable *joined, NrAdjointWidths widths,
                          NrWeights smaller_adjoints);

/* Rank 0 appends the others' rows to its own. */
gboolean nr_step_gather(NrExchange *exchange, NrTable *table);
/* For a gathered TABLE: rank 0 sends the others the adjoints of their rows. */
gboolean nr_step_return_adjoints(NrExchange *exchange, NrTable *table, gsize width);
