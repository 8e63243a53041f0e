/* Some links of a problem, as a problem of their own. */
#pragma once

#include "model/problem.h"

/* It has only the nodes and components of its links, renumbered in the same order. */
typedef struct {
    NrProblem *problem;
    guint *components; /* for each of its components, the number in the whole */
} NrSubproblem;

/* LINKS, SOURCE and TARGETS are numbers of the whole. Without targets, SOURCE may be NETREL_NONE.
 */
NrSubproblem *nr_subproblem_new(const NrProblem *whole, const guint *links, guint n_links,
                                guint source, const guint *targets, guint n_targets);
/* All of PROBLEM, with its numbers and any demand. */
NrSubproblem *nr_subproblem_of_all(const NrProblem *problem);
NrSubproblem *nr_subproblem_copy(const NrSubproblem *subproblem);
void nr_subproblem_free(NrSubproblem *subproblem);

/* The same nodes and components, without links or terminals. */
NrProblem *nr_problem_new_like(const NrProblem *problem, guint extra_nodes, guint extra_components);

/* The same nodes, components and terminals, without links. */
NrProblem *nr_problem_without_links(const NrProblem *problem);
/* The same nodes and terminals, without votes or a demand, and with N_COMPONENTS and no links. */
NrProblem *nr_problem_of_terminals(const NrProblem *problem, guint n_components);
/* The same with the links, each of which needs just the component with its own number. With a
 * demand, those that can carry nothing are left out. */
NrProblem *nr_problem_of_links(const NrProblem *problem);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrSubproblem, nr_subproblem_free)
