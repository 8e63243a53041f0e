/* The reliability polynomial of a problem. */
#pragma once

#include "model/problem.h"

#include <netrel/polynomial.h>

/* netrel_polynomial_new() on a problem, which needs no failure data. */
NetrelPolynomial *nr_polynomial_new(const NrProblem *problem, const NetrelOptions *options,
                                    GError **error);
