#include "engine/gradient.h"

#include "base/rational.h"

NrGradient *nr_gradient_new(guint n_components)
{
    NrGradient *gradient = g_new0(NrGradient, 1);
    gradient->n_components = n_components;
    mpz_init_set_ui(gradient->denominator, 1);
    mpz_inits(gradient->unreliability, gradient->reliability, NULL);
    gradient->given_up = nr_integers_new(n_components);
    gradient->birnbaum = nr_integers_new(n_components);
    return gradient;
}

void nr_gradient_free(NrGradient *gradient)
{
    if (!gradient)
        return;
    mpz_clears(gradient->denominator, gradient->unreliability, gradient->reliability, NULL);
    nr_integers_free(gradient->given_up, gradient->n_components);
    nr_integers_free(gradient->birnbaum, gradient->n_components);
    g_free(gradient);
}
