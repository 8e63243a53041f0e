/* Removes what cannot change Q. */
#pragma once

#include "model/problem.h"

/* An equivalent problem with one source, without loops and dead ends, and with the edges that
 * cannot fail contracted. Nodes and components keep their numbers. Unless KEEP_CERTAIN, no link
 * needs a component that always or never fails. */
NrProblem *nr_relevant_links(const NrProblem *problem, gboolean keep_certain);
