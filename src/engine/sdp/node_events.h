/* The cuts of every node, passed on from the source as disjoint products. */
#pragma once

#include "engine/sdp/bdd.h"
#include "model/problem.h"

/* The event that the target is cut off. PROBLEM has one source, and PLACES the order of its
 * components. */
guint nr_bdd_of_node_events(NrBdd *bdd, const NrProblem *problem, const guint *places);
