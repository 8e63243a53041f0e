/* What the tests of decomp and of the choice among engines share. */
#pragma once

#include "engine/evaluate.h"
#include "support/random_problem.h"
#include "support/runner.h"

/* Every mixture of the features that decomp can model, in turn. */
guint decomposable_features(int round);

/* A grid with unequal probabilities around one in ONE_IN, from one corner to the other. FEATURES
 * adds arcs and failing nodes. */
RandomProblem *grid_new(guint rows, guint columns, guint one_in, guint features);

/* By turns leaves the probabilities alone, or brings them very near to 0, or to 1. */
void make_extreme(RandomProblem *random, int turn);

/* Options that name decomp. */
NetrelOptions *decomp_options(void);
/* nr_evaluate(), which must succeed. */
NetrelResult *evaluate_or_fail(const NrProblem *problem, const NetrelOptions *options);
/* nr_evaluate(), which must fail with CODE; returns the message. */
char *refusal_of(const NrProblem *problem, const NetrelOptions *options, int code);

/* Whether FOUND is within a RELATIVE and an ABSOLUTE error of EXACT. */
gboolean is_within(mpq_srcptr found, mpq_srcptr exact, double relative, double absolute);
/* Whether ACTUAL is EXPECTED to 12 digits and a half. */
gboolean has_twelve_digits(mpq_srcptr actual, mpq_srcptr expected);

/* nr_evaluate_gradient(), which must succeed. */
NrGradient *gradient_of(const NrProblem *problem, const NetrelOptions *options);
/* Whether both have the very same values, whatever their denominators. */
gboolean same_gradient(const NrGradient *first, const NrGradient *second);
/* Whether NUMERATOR over GRADIENT's denominator is EXPECTED, to 12 digits if that is rounded. */
gboolean gradient_matches(const NrGradient *gradient, mpz_srcptr numerator, mpq_srcptr expected);
/* Whether all its values match those of brute force. */
gboolean gradient_is_true(const NrGradient *gradient, const NrProblem *problem);
