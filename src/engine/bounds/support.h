/* Finds components whose working is enough to reach every target, in any model, in linear time.
 * With a demand they are those of a flow. */
#pragma once

#include "graph/adjacency.h"
#include "graph/decision.h"

typedef struct NrSupportSearch NrSupportSearch;

/* PROBLEM is borrowed. */
NrSupportSearch *nr_support_search_new(const NrProblem *problem);
void nr_support_search_free(NrSupportSearch *search);

/* Appends to SUPPORT undecided components, as few as a breadth-first search finds, that reach the
 * targets with those that are up. FALSE when not even all of them do. DECISIONS has an NrDecision
 * for each component, and those that are appended are set up. */
gboolean nr_support_find(NrSupportSearch *search, guint8 *decisions, GArray *support);

/* The work of the last search, which it then forgets. */
guint64 nr_support_take_work(NrSupportSearch *search);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrSupportSearch, nr_support_search_free)
