/* Every minimal cut of one subproblem. */
#pragma once

#include "cuts/request.h"

/* Only edges, each with a component of its own and no other. */
gboolean nr_problem_is_plain(const NrProblem *problem);

/* By the MCV search where SUBPROBLEM is plain, else by Provan and Shier's. It emits the cuts up to
 * the search's order, but meets all the others too. */
gboolean nr_list_subproblem(const NrSearch *search, const NrSubproblem *subproblem);
