/* The inside of NetrelCutQuery. */
#pragma once

#include "model/problem.h"
#include "run/run.h"

#include <netrel/cuts.h>

struct NetrelCutQuery {
    NetrelCutScope scope;
    guint max_order;
    guint top;
};

/* What a NULL query stands for. */
extern const NetrelCutQuery nr_every_cut;

NetrelRequirements nr_cut_query_requirements(const NetrelCutQuery *query);

/* netrel_cuts_foreach() on a problem that has what the query needs. NETWORK may be NULL. */
gboolean nr_cuts_foreach(const NrProblem *problem, const NetrelNetwork *network,
                         const NetrelCutQuery *query, NrRun *run, NetrelCutFunc func, gpointer data,
                         GError **error);
