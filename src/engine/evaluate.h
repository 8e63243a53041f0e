/* Evaluation by whichever engine the run's options ask for or the estimates favour. */
#pragma once

#include "engine/gradient.h"
#include "model/problem.h"
#include "run/run.h"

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

/* The same, exact or rounded as the problem and the run's options have it. */
NetrelResult *nr_result_for(const NrProblem *problem, const NrRun *run, NetrelMethod method);
/* Sets R from Q. */
void nr_result_complete(NetrelResult *result);
/* Sets Q and R from their numerators. */
void nr_result_set_quotients(NetrelResult *result, mpz_srcptr unreliability, mpz_srcptr reliability,
                             mpz_srcptr denominator);
/* NETREL_ERROR_DISAGREEMENT unless they are equal; with USE_FLOAT, equal to 12 digits. */
gboolean nr_result_compare(const NetrelResult *first, const NetrelResult *second,
                           gboolean use_float, GError **error);

/* netrel_evaluate() on a problem. */
NetrelResult *nr_evaluate(const NrProblem *problem, NrRun *run, GError **error);

/* The gradient from one forward and one backward pass, and in RESULT what nr_evaluate() gives. The
 * run must not ask for bounds. */
NrGradient *nr_evaluate_gradient(const NrProblem *problem, NrRun *run, NetrelResult **result,
                                 GError **error);

/* Whether one pass can serve all targets: only decomp has such a pass. */
gboolean nr_targets_can_share(const NrProblem *problem, const NetrelOptions *options);

/* Q from the problem's sources to every node, sharing the work where it can; the problem's target
 * is ignored. Returns a NetrelResult for each node, NULL at the sources; the array frees them. */
GPtrArray *nr_evaluate_all_targets(const NrProblem *problem, NrRun *run, GError **error);
