/* The smallest or the most probable minimal cuts in any model, without listing the others. */
#pragma once

#include "cuts/request.h"

typedef struct NrBrancher NrBrancher;

/* SEARCH has a largest order, a floor, or both. NULL when the budget has an error. */
NrBrancher *nr_brancher_new(const NrSearch *search, const NrSubproblem *subproblem);
void nr_brancher_free(NrBrancher *brancher);

/* Emits cuts until it is done, or has spent about WORK more. FALSE when the search has been ended.
 */
gboolean nr_brancher_run(NrBrancher *brancher, double work);
gboolean nr_brancher_is_done(const NrBrancher *brancher);
/* Whether it has groups or votes to branch on. Only those leave its time for a cut without a bound.
 */
gboolean nr_brancher_may_stall(const NrBrancher *brancher);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrBrancher, nr_brancher_free)
