#include "analysis/outage.h"

gboolean nr_has_steady_state(const NetrelNetwork *network)
{
    return netrel_network_mission_time(network) == NULL;
}

void nr_minutes_per_year(mpq_ptr minutes, mpq_srcptr share)
{
    mpz_mul_ui(mpq_numref(minutes), mpq_numref(share), NR_MINUTES_PER_YEAR);
    mpz_set(mpq_denref(minutes), mpq_denref(share));
}

static gboolean has_repair_data(const NetrelNetwork *network)
{
    for (guint component = 0; component < netrel_network_component_count(network); component++)
        if (mpq_sgn(netrel_network_component_fail(network, component)) != 0 &&
            !netrel_network_component_frequency(network, component))
            return FALSE;
    return TRUE;
}

static void add_unreduced(mpq_ptr sum, mpq_srcptr term)
{
    if (mpz_cmp(mpq_denref(sum), mpq_denref(term)) == 0) {
        mpz_add(mpq_numref(sum), mpq_numref(sum), mpq_numref(term));
        return;
    }
    mpz_mul(mpq_numref(sum), mpq_numref(sum), mpq_denref(term));
    mpz_addmul(mpq_numref(sum), mpq_numref(term), mpq_denref(sum));
    mpz_mul(mpq_denref(sum), mpq_denref(sum), mpq_denref(term));
}

/* Sets SUM to that of birnbaum x frequency over COUNT components, without the gradient's
 * denominator. Halving keeps most denominators short; the depth is at most 32. */
static void sum_terms(const NetrelImportance *importance, guint first, guint count, mpq_ptr sum)
{
    if (count > 1) {
        mpq_t rest;
        mpq_init(rest);
        sum_terms(importance, first, count / 2, sum);
        sum_terms(importance, first + count / 2, count - count / 2, rest);
        add_unreduced(sum, rest);
        mpq_clear(rest);
        return;
    }
    mpq_set_ui(sum, 0, 1);
    mpq_srcptr frequency =
        count ? netrel_network_component_frequency(importance->network, first) : NULL;
    if (frequency) {
        mpz_mul(mpq_numref(sum), importance->gradient->birnbaum[first], mpq_numref(frequency));
        mpz_set(mpq_denref(sum), mpq_denref(frequency));
    }
}

/* An outage begins when a component fails while it is critical, which it is with the probability
 * that Birnbaum's measure gives. */
gboolean nr_outage_frequency(const NetrelImportance *importance, mpq_ptr per_year)
{
    if (!nr_has_steady_state(importance->network) || !has_repair_data(importance->network))
        return FALSE;
    sum_terms(importance, 0, importance->gradient->n_components, per_year);
    mpz_mul_ui(mpq_numref(per_year), mpq_numref(per_year), NR_HOURS_PER_YEAR);
    mpz_mul(mpq_denref(per_year), mpq_denref(per_year), importance->gradient->denominator);
    return TRUE;
}

gboolean nr_mean_outage_hours(mpq_srcptr unreliability, mpq_srcptr per_year, mpq_ptr hours)
{
    if (mpq_sgn(per_year) == 0)
        return FALSE;
    mpz_mul(mpq_numref(hours), mpq_numref(unreliability), mpq_denref(per_year));
    mpz_mul_ui(mpq_numref(hours), mpq_numref(hours), NR_HOURS_PER_YEAR);
    mpz_mul(mpq_denref(hours), mpq_denref(unreliability), mpq_numref(per_year));
    return TRUE;
}
