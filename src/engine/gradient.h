/* How Q depends on each component. */
#pragma once

#include <glib.h>
#include <gmp.h>

/* Every number is a numerator over the one denominator, unreduced: a gcd for each would cost more
 * than the whole backward pass. With Q0 and Q1 the unreliability given that a component works or
 * has failed, Q1 = given_up + birnbaum. Where the values are rounded, each has 12 right digits,
 * unless `error` is above 0. */
typedef struct {
    guint n_components;
    mpz_t denominator;
    mpz_t unreliability, reliability;
    mpz_t *given_up; /* Q0 */
    mpz_t *birnbaum; /* Q1 - Q0 */
    gboolean rounded;
    double error; /* where a pass skipped: a proven absolute bound on that of every criticality */
} NrGradient;

/* All zero over 1. */
NrGradient *nr_gradient_new(guint n_components);
void nr_gradient_free(NrGradient *gradient);
/* Makes Q0 of COMPONENT a read-only view of Q, which must not change from then on. */
void nr_gradient_share_total(NrGradient *gradient, guint component);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrGradient, nr_gradient_free)
