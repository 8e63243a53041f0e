/* The model's definitions, applied by brute force. A set of components is a bit mask, so a problem
 * has 64 of them at most; the time is exponential, and fine up to about 20. */
#pragma once

#include "model/problem.h"

/* Sets REACHED, one entry a node, for the state in which just the components in DOWN have failed.
 */
void oracle_reach(const NrProblem *problem, guint64 down, guint8 *reached);
/* The least that any split of the nodes lets through, which is the greatest flow; NR_UNLIMITED at
 * most. CAPACITIES has one for each link. The time is exponential in the nodes. */
NrUnits oracle_narrowest_cut(const NrProblem *problem, const NrUnits *capacities);
/* The same with the capacities that a problem with a demand has when DOWN have failed. */
NrUnits oracle_flow(const NrProblem *problem, guint64 down);
gboolean oracle_is_cut(const NrProblem *problem, guint64 down);

void oracle_unreliability(const NrProblem *problem, mpq_ptr unreliability);
/* Q given that COMPONENT has failed, or works. */
void oracle_unreliability_given(const NrProblem *problem, guint component, gboolean failed,
                                mpq_ptr unreliability);

/* The minimal cuts as guint64 masks, ascending. */
GArray *oracle_minimal_cuts(const NrProblem *problem);
/* The minimal path sets, likewise. */
GArray *oracle_minimal_paths(const NrProblem *problem);
/* The probability that all of CUT has failed. */
void oracle_cut_probability(const NrProblem *problem, guint64 cut, mpq_ptr probability);

/* Orders guint64 masks, for g_array_sort(). */
int oracle_compare_masks(gconstpointer a, gconstpointer b);
