/* What the tests of the engines share. */
#pragma once

#include "engine/engine.h"
#include "engine/evaluate.h"
#include "support/oracle.h"
#include "support/random_problem.h"
#include "support/runner.h"
#include "support/shapes.h"

#include <math.h>
#include <netrel/error.h>

/* Two numbers for a test to compare, which this fixture provides. */
extern mpq_t expected, actual;
void numbers_set_up(void);
void numbers_tear_down(void);
void assert_same(const char *what, const NrProblem *problem);
/* Sets `actual` to NUMERATOR, plus MORE unless that is NULL, over the gradient's denominator. */
void set_actual(const NrGradient *gradient, mpz_srcptr numerator, mpz_srcptr more);
void assert_close(mpq_srcptr rounded, mpq_srcptr exact, double relative_error);

/* Every mixture of the features that METHOD can model, by turns. */
guint features_for(NetrelMethod method, guint seed);
/* Gives every component of PROBLEM, which it takes over, the fraction FAIL. */
RandomProblem *with_equal_failures(NrProblem *problem, const char *fail);

NrRun *run_with(guint threads, gboolean use_float);
/* An engine that keeps no plan, called directly. */
gboolean engine_evaluate(NetrelMethod method, const NrProblem *problem, NrRun *run, double effort,
                         mpq_ptr unreliability, GError **error);
NrGradient *engine_gradient(NetrelMethod method, const NrProblem *problem, NrRun *run);

/* nr_evaluate(), which must succeed. */
NetrelResult *result_of(const NrProblem *problem, const NetrelOptions *options);
/* nr_evaluate(), which must fail with CODE; returns the message. */
char *error_of(const NrProblem *problem, const NetrelOptions *options, int code);
