/* The minimal cuts of a problem without a demand: those of each subproblem of its series. */
#pragma once

#include "cuts/request.h"

typedef gboolean (*NrSubproblemSearch)(const NrSearch *search, const NrSubproblem *subproblem);

/* WAY searches the subproblems, unless the MCV search can list all their cuts. NAMES is as in
 * nr_cut_set_list(). */
gboolean nr_search_by_series(const NrSearch *search, const NrProblem *problem, const guint *names,
                             NrSubproblemSearch way);
