/* What the tests of the cut searches share. */
#pragma once

#include "cuts/query.h"
#include "support/oracle.h"
#include "support/random_problem.h"
#include "support/runner.h"
#include "support/shapes.h"

#define ANY NETREL_NONE
#define EVERY_MIXTURE (RANDOM_ALL | RANDOM_TARGETS)

/* One run without options for all searches, since a new one reads the machine's limits. */
NrRun *shared_run(void);

/* The selected cuts as guint64 masks, in the order in which they come. Each is checked for
 * ascending components, and for an order, an MCV and lost nodes that fit them. */
GArray *list_cuts(const NrProblem *problem, NetrelCutScope scope, guint max_order, guint top);
guint64 count_cuts(const NrProblem *problem, NetrelCutScope scope, guint max_order);
/* A NetrelCutFunc that appends each set, as a guint64 mask, to the GArray that is its data. */
gboolean note_mask(NetrelCut *cut, gpointer masks);
void keep_up_to(GArray *cuts, guint max_order);
/* Sorts both arrays, and fails with the problem's description unless they are the same. */
void assert_same_cuts(GArray *actual, GArray *expected, const NrProblem *problem);
