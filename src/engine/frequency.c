/* An outage begins when a component fails while it is critical, which it is with the probability
 * that Birnbaum's measure gives. So the frequency is the sum of birnbaum x frequency. */
#include "engine/frequency.h"

enum {
    ROUNDED_TERM_BITS = 128 /* more than any rounded gradient has right */
};

typedef struct {
    mpz_t *birnbaum;
    const mpq_srcptr *frequencies;
} Terms;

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

/* Halving (binary splitting) keeps most denominators short.
 * NOLINTNEXTLINE(misc-no-recursion): at most 32 deep */
static void sum_exactly(Terms terms, guint first, guint count, mpq_ptr sum)
{
    if (count > 1) {
        mpq_t rest;
        mpq_init(rest);
        sum_exactly(terms, first, count / 2, sum);
        sum_exactly(terms, first + count / 2, count - count / 2, rest);
        add_unreduced(sum, rest);
        mpq_clear(rest);
    } else if (count == 1 && terms.frequencies[first]) {
        mpz_mul(mpq_numref(sum), terms.birnbaum[first], mpq_numref(terms.frequencies[first]));
        mpz_set(mpq_denref(sum), mpq_denref(terms.frequencies[first]));
    } else {
        mpq_set_ui(sum, 0, 1);
    }
}

/* In fixed point, and so in linear time however many denominators there are. */
static void sum_rounded(Terms terms, guint count, mpq_ptr sum)
{
    mp_bitcnt_t shift = 0;
    for (guint i = 0; i < count; i++)
        if (terms.frequencies[i])
            shift = MAX(shift, mpz_sizeinbase(mpq_denref(terms.frequencies[i]), 2));
    shift += ROUNDED_TERM_BITS;
    mpq_set_ui(sum, 0, 1);
    mpz_mul_2exp(mpq_denref(sum), mpq_denref(sum), shift);
    mpz_t factor;
    mpz_init(factor);
    for (guint i = 0; i < count; i++) {
        if (!terms.frequencies[i])
            continue;
        mpz_mul_2exp(factor, mpq_numref(terms.frequencies[i]), shift);
        mpz_tdiv_q(factor, factor, mpq_denref(terms.frequencies[i]));
        mpz_addmul(mpq_numref(sum), terms.birnbaum[i], factor);
    }
    mpz_clear(factor);
}

void nr_gradient_frequency(const NrGradient *gradient, const mpq_srcptr *frequencies,
                           mpq_ptr outages)
{
    Terms terms = {gradient->birnbaum, frequencies};
    if (gradient->rounded)
        sum_rounded(terms, gradient->n_components, outages);
    else
        sum_exactly(terms, 0, gradient->n_components, outages);
    mpz_mul(mpq_denref(outages), mpq_denref(outages), gradient->denominator);
}
