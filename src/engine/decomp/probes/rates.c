#include "engine/decomp/probes/rates.h"

#include "base/logarithm.h"
#include "base/rational.h"

static void choose_whole_unit(NrRates *rates, const NrProblem *problem)
{
    mpq_t numerator;
    mpq_init(numerator);
    for (guint component = 0; component < rates->count; component++) {
        mpq_set_z(numerator, mpq_denref(problem->fail[component]));
        mpq_mul(numerator, numerator, rates->rates[component]);
        mpz_lcm(mpq_denref(rates->unit), mpq_denref(rates->unit), mpq_denref(numerator));
    }
    mpq_clear(numerator);
}

void nr_rates_init(NrRates *rates, const NrProblem *problem, const mpq_srcptr *amounts, guint first,
                   guint count, gboolean exact)
{
    rates->count = problem->n_components;
    rates->rates = nr_rationals_new(rates->count);
    mpq_ptr largest = rates->rates[first];
    for (guint i = 0; i < count; i++) {
        if (amounts[i])
            mpq_set(rates->rates[first + i], amounts[i]);
        if (amounts[i] && mpq_cmp(amounts[i], largest) > 0)
            largest = rates->rates[first + i];
    }
    mpq_init(rates->unit);
    mpq_set_ui(rates->unit, 1, 1);
    if (exact)
        choose_whole_unit(rates, problem);
    else if (mpq_sgn(largest) > 0)
        mpq_set(rates->unit, largest);
    for (guint i = 0; i < count; i++)
        mpq_div(rates->rates[first + i], rates->rates[first + i], rates->unit);
    rates->bits = fmax(nr_log10(largest) * log2(10), 0) + log2(count + 1) + 2;
}

void nr_rates_clear(NrRates *rates)
{
    if (!rates->rates)
        return;
    nr_rationals_free(rates->rates, rates->count);
    mpq_clear(rates->unit);
    *rates = (NrRates){0};
}
