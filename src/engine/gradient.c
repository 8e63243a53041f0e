#include "engine/gradient.h"

NrGradient *nr_gradient_new(guint n_components)
{
    NrGradient *gradient = g_new0(NrGradient, 1);
    gradient->n_components = n_components;
    mpz_init_set_ui(gradient->denominator, 1);
    mpz_inits(gradient->unreliability, gradient->reliability, NULL);
    gradient->given_up = g_new(mpz_t, n_components);
    gradient->birnbaum = g_new(mpz_t, n_components);
    for (guint i = 0; i < n_components; i++)
        mpz_inits(gradient->given_up[i], gradient->birnbaum[i], NULL);
    return gradient;
}

void nr_gradient_free(NrGradient *gradient)
{
    if (!gradient)
        return;
    for (guint i = 0; i < gradient->n_components; i++)
        mpz_clears(gradient->given_up[i], gradient->birnbaum[i], NULL);
    mpz_clears(gradient->denominator, gradient->unreliability, gradient->reliability, NULL);
    g_free(gradient->given_up);
    g_free(gradient->birnbaum);
    g_free(gradient);
}
