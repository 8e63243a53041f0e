/* Which engine to use, and what to advise when it cannot finish. */
#pragma once

#include "engine/decomp/decomp.h"
#include "engine/evaluate.h"

/* What a cut engine may spend when nobody asked for it by name, in nanoseconds. */
#define NR_SECOND_OPINION_EFFORT 3e10

typedef struct {
    NetrelMethod method;
    NrDecomp *decomp; /* planned, when that is the method */
    double effort;    /* what a cut engine may spend */
} NrChoice;

/* The method that the run's options name, or the cheapest by the estimates that is not EXCLUDED.
 * CHOICE starts as all zero. */
gboolean nr_choose(const NrProblem *problem, NrRun *run, gboolean for_gradient,
                   NetrelMethod excluded, NrChoice *choice, GError **error);
/* Sets Q and R in RESULT. */
gboolean nr_choice_run(const NrChoice *choice, const NrProblem *problem, NrRun *run,
                       NetrelResult *result, GError **error);
void nr_choice_clear(NrChoice *choice);

/* The nanoseconds that mcv would take; INFINITY above CEILING, or when it cannot model PROBLEM. */
double nr_mcv_cost(const NrProblem *problem, NrRun *run, double ceiling);

/* Adds to an error of METHOD, if it is about a limit or the model, what to try instead. */
void nr_advise(const NrProblem *problem, const NrRun *run, NetrelMethod method, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(NrChoice, nr_choice_clear)
