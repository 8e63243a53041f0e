#include "base/decimal.h"

#include <math.h>
#include <string.h>

/* Numbers from 1e-6 up to 1e21 are written without an exponent, as JavaScript does. */
enum {
    LOWEST_PLAIN_EXPONENT = -6,
    HIGHEST_PLAIN_EXPONENT = 20
};

/* The logarithm in doubles is right unless it is nearly whole; then the integers decide. */
long nr_decimal_power(mpq_srcptr value)
{
    long top_bits = 0;
    long bottom_bits = 0;
    double top = mpz_get_d_2exp(&top_bits, mpq_numref(value));
    double bottom = mpz_get_d_2exp(&bottom_bits, mpq_denref(value));
    double logarithm = log10(fabs(top / bottom)) + (double)(top_bits - bottom_bits) * log10(2.0);
    long nearest = lrint(logarithm);
    if (fabs(logarithm - (double)nearest) > 1e-3)
        return lrint(floor(logarithm));
    mpz_t leading;
    mpz_init(leading);
    nr_round_shifted(leading, value, -nearest, NETREL_ROUND_DOWN);
    long power = nearest - (mpz_sgn(leading) == 0);
    mpz_clear(leading);
    return power;
}

void nr_round_shifted(mpz_ptr whole, mpq_srcptr value, long shift, NetrelRounding rounding)
{
    mpz_t top, bottom;
    mpz_inits(top, bottom, NULL);
    mpz_abs(top, mpq_numref(value));
    mpz_abs(bottom, mpq_denref(value));
    mpz_ui_pow_ui(whole, 10, (unsigned long)labs(shift));
    mpz_ptr scaled = shift >= 0 ? top : bottom;
    mpz_mul(scaled, scaled, whole);
    mpz_tdiv_qr(whole, top, top, bottom);
    gboolean above = rounding == NETREL_ROUND_UP && mpz_sgn(top) != 0;
    if (rounding == NETREL_ROUND_NEAREST) {
        mpz_mul_2exp(top, top, 1);
        int half = mpz_cmp(top, bottom);
        above = half > 0 || (half == 0 && mpz_odd_p(whole));
    }
    if (above)
        mpz_add_ui(whole, whole, 1);
    mpz_clears(top, bottom, NULL);
}

/* The rounded digits of |VALUE|, the first of which is worth 10^EXPONENT. */
static char *rounded_digits(mpq_srcptr value, guint digits, NetrelRounding rounding, long *exponent)
{
    mpz_t whole;
    mpz_init(whole);
    *exponent = nr_decimal_power(value);
    nr_round_shifted(whole, value, (long)digits - 1 - *exponent, rounding);
    char *text = mpz_get_str(g_malloc(mpz_sizeinbase(whole, 10) + 2), 10, whole);
    *exponent += strlen(text) > digits;
    mpz_clear(whole);
    return text;
}

char *netrel_decimal(mpq_srcptr value, guint digits, NetrelRounding rounding)
{
    g_return_val_if_fail(digits > 0, NULL);
    if (mpq_sgn(value) == 0)
        return g_strdup("0");
    long exponent = 0;
    g_autofree char *figures = rounded_digits(value, digits, rounding, &exponent);
    GString *text = g_string_new(figures);
    while (text->str[text->len - 1] == '0')
        g_string_truncate(text, text->len - 1);

    if (exponent < LOWEST_PLAIN_EXPONENT || exponent > HIGHEST_PLAIN_EXPONENT) {
        if (text->len > 1)
            g_string_insert_c(text, 1, '.');
        g_string_append_printf(text, "e%ld", exponent);
    } else if (exponent < 0) {
        for (long place = exponent; place < 0; place++)
            g_string_prepend_c(text, '0');
        g_string_insert_c(text, 1, '.');
    } else {
        while ((long)text->len <= exponent)
            g_string_append_c(text, '0');
        if ((long)text->len > exponent + 1)
            g_string_insert_c(text, exponent + 1, '.');
    }
    if (mpq_sgn(value) < 0)
        g_string_prepend_c(text, '-');
    return g_string_free(text, FALSE);
}
