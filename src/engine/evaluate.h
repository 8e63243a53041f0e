/* Evaluation by whichever engine the run's options ask for or the estimates favour. */
#pragma once

#include "engine/gradient.h"
#include "model/problem.h"
#include "model/run.h"

#include <netrel/evaluate.h>

struct NetrelResult {
    NetrelAccuracy accuracy;
    NetrelMethod method, verified_by;
    mpq_t unreliability, reliability;
    mpq_t lower, upper;
    GError *stop_reason;
};

/* All zero, and unverified. */
NetrelResult *nr_result_new(NetrelAccuracy accuracy, NetrelMethod method);

/* netrel_evaluate() on a problem. */
NetrelResult *nr_evaluate(const NrProblem *problem, NrRun *run, GError **error);

/* The gradient from one forward and one backward pass, and in RESULT what nr_evaluate() gives. The
 * run must not ask for bounds. */
NrGradient *nr_evaluate_gradient(const NrProblem *problem, NrRun *run, NetrelResult **result,
                                 GError **error);

/* Q from the problem's sources to every node, sharing the work where it can; the problem's target
 * is ignored. Returns a NetrelResult for each node, NULL at the sources; the array frees them. */
GPtrArray *nr_evaluate_all_targets(const NrProblem *problem, NrRun *run, GError **error);
