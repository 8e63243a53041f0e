/* Q from a problem's sources to each of many nodes. The problem's own targets are ignored. */
#pragma once

#include "engine/targets/answers.h"

/* Follows the run's options as nr_evaluate() does, and has its errors. */
NrTargetAnswers *nr_evaluate_each_target(const NrProblem *problem, const NrTargetQuery *query,
                                         NrRun *run, GError **error);

/* The same for Q alone, at every node: a NetrelResult for each, and NULL at the sources. */
GPtrArray *nr_evaluate_all_targets(const NrProblem *problem, NrRun *run, GError **error);

/* Whether the same few passes can serve all the nodes. */
gboolean nr_targets_can_share(const NrProblem *problem, const NetrelOptions *options);
