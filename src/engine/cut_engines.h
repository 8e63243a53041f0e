/* The engines that work from minimal cuts: ie, sdp and mcv.
 *
 * EFFORT caps an engine's work, counted (never timed) in units of about a nanosecond; past it the
 * engine fails with NETREL_ERROR_TOO_LARGE, as early as it can tell. INFINITY leaves only the
 * engine's own limits. A message gives the cause alone: the caller adds what to try. */
#pragma once

#include "engine/gradient.h"
#include "model/problem.h"
#include "run/run.h"

gboolean nr_ie_evaluate(const NrProblem *problem, NrRun *run, double effort, mpq_ptr unreliability,
                        GError **error);

gboolean nr_sdp_evaluate(const NrProblem *problem, NrRun *run, double effort, mpq_ptr unreliability,
                         GError **error);
/* Always exact. */
NrGradient *nr_sdp_gradient(const NrProblem *problem, NrRun *run, double effort, GError **error);

/* FALSE with NETREL_ERROR_UNSUPPORTED and the reason when mcv cannot model the problem. */
gboolean nr_mcv_supports(const NrProblem *problem, GError **error);
/* The effort that mcv would take, or INFINITY when that is above CEILING, or when an irreducible
 * block has over 30 nodes: other engines are then always better. It follows the run's `use_float`,
 * and itself costs a small part of CEILING at most. */
double nr_mcv_estimate(const NrProblem *problem, NrRun *run, double ceiling);
/* With the run's `use_float`, Q and R are each right to 13 digits; else they are exact. */
gboolean nr_mcv_evaluate(const NrProblem *problem, NrRun *run, double effort, mpq_ptr unreliability,
                         mpq_ptr reliability, GError **error);
/* Always exact. */
NrGradient *nr_mcv_gradient(const NrProblem *problem, NrRun *run, double effort, GError **error);
