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
    /* A view owns no limbs, and must not be cleared. */
    for (guint i = 0; i < gradient->n_components; i++)
        if (mpz_limbs_read(gradient->given_up[i]) == mpz_limbs_read(gradient->unreliability))
            mpz_init(gradient->given_up[i]);
    mpz_clears(gradient->denominator, gradient->unreliability, gradient->reliability, NULL);
    nr_integers_free(gradient->given_up, gradient->n_components);
    nr_integers_free(gradient->birnbaum, gradient->n_components);
    g_free(gradient);
}

void nr_gradient_share_total(NrGradient *gradient, guint component)
{
    mpz_clear(gradient->given_up[component]);
    mpz_roinit_n(gradient->given_up[component], mpz_limbs_read(gradient->unreliability),
                 (mp_size_t)mpz_size(gradient->unreliability));
}
