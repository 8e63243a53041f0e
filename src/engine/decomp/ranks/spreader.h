/* Keeps a pass's large tables spread over the ranks, so that P ranks hold P times the states.
 *
 * Rank 0 follows the plan and has the small tables. For a large join it calls the others: each gets
 * the moves and its shards of the larger table, and keeps what it makes of them. So no product is
 * made twice, and a row travels once for each join. Without other ranks none of this happens. */
#pragma once

#include "engine/decomp/join/joiner.h"
#include "engine/decomp/ranks/exchange.h"

typedef struct {
    NrJoiner *joiner;
    gboolean works_alone; /* the caller may set it, to leave the ranks for other work */
    NrExchange exchange;  /* its ranks are NULL until they are needed */
    guint last_id;
} NrSpreader;

NrSpreader *nr_spreader_new(NrSolver *solver);
void nr_spreader_free(NrSpreader *spreader);

/* Whether there are other ranks. If so, they are the spreader's from now on. */
gboolean nr_spreader_has_ranks(NrSpreader *spreader);

/* These two are for the join that the joiner has in hand, which is sharded. */
gboolean nr_spreader_forward(NrSpreader *spreader, NrTable *larger, gsize width, NrTable *joined);
gboolean nr_spreader_backward(NrSpreader *spreader, NrTable *larger, NrTable *joined,
                              NrAdjointWidths widths, NrWeights smaller_adjoints);

/* The rest take any table, spread or not. */

/* Repacks it wherever its rows are, if the joiner's border map asks for that. */
gboolean nr_spreader_repack(NrSpreader *spreader, NrTable *table);
/* Brings all its rows to rank 0. */
gboolean nr_spreader_gather(NrSpreader *spreader, NrTable *table);
/* Lets the other ranks free their rows. */
void nr_spreader_forget(NrSpreader *spreader, NrTable *table);

/* The other ranks' side of all this: NR_ORDER_JOINS. */
void nr_spreader_serve(NrRanks *ranks, NrRun *run);
