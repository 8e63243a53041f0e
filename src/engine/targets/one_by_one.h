/* Answers about many nodes from one evaluation for each, by any engine. */
#pragma once

#include "engine/targets/answers.h"

/* Fills ANSWERS, which are new. Under bounds or automatic accuracy a limit is no error: it is noted
 * in ANSWERS, and may leave results missing. */
gboolean nr_answer_one_by_one(const NrProblem *problem, const NrTargetQuery *query, NrRun *run,
                              NrTargetAnswers *answers, GError **error);
