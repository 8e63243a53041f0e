/* Every minimal cut of one subproblem. */
#pragma once

#include "cuts/request.h"

/* Only edges, each with a component of its own and no other. */
gboolean nr_problem_is_plain(const NrProblem *problem);

/* By the MCV search where SUBPROBLEM is plain, else by Provan and Shier's. It emits the cuts up to
 * the search's order, but meets all the others too. */
gboolean nr_list_subproblem(const NrSearch *search, const NrSubproblem *subproblem);

/* A NetrelCutFunc that takes 1 off the guint64 at LEFT for each cut, and ends the search at 0. */
gboolean nr_count_down(NetrelCut *cut, gpointer left);
