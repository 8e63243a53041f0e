/* Q from a problem's sources to each of many nodes. The problem's own targets are ignored. */
#pragma once

#include "engine/targets/answers.h"

/* Follows the run's options as nr_evaluate() does, and has its errors. */
NrTargetAnswers *nr_evaluate_each_target(const NrProblem *problem, const NrTargetQuery *query,
                                         NrRun *run, GError **error);
