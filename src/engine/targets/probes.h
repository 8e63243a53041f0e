/* A query about many nodes as a problem with probes, which decomp answers in a few passes. */
#pragma once

#include "engine/decomp/probes/probing.h"
#include "engine/targets/answers.h"

typedef struct {
    const NrProblem *problem;
    const NrTargetQuery *query;
    guint8 *is_sure, *is_possible; /* by node: its Q is 0; its Q is below 1 */
    guint8 *has_probe;             /* for each node of the query */
    NrProblem *probed;
    guint n_probes;
    mpq_srcptr *loads; /* for each probe */
    mpq_t always;      /* the q of a probe */
} NrProbedQuery;

/* Borrows both. */
NrProbedQuery *nr_probed_query_new(const NrProblem *problem, const NrTargetQuery *query);
void nr_probed_query_free(NrProbedQuery *probed);

/* Without a plan so far. */
NrProbing *nr_probed_query_start(const NrProbedQuery *probed, const NetrelOptions *options);

/* Fills ANSWERS, which are new, by a PROBING that has a plan if it has any probe. After a failure
 * they hold the best bounds and savings that were proven, if any. */
gboolean nr_probed_query_answer(const NrProbedQuery *probed, NrProbing *probing, NrRun *run,
                                NrTargetAnswers *answers, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrProbedQuery, nr_probed_query_free)
