/* Evaluation to proven bounds. */
#pragma once

#include "engine/evaluate.h"

/* nr_evaluate() for a run that asks for bounds. */
NetrelResult *nr_evaluate_bounded(const NrProblem *problem, NrRun *run, GError **error);
