#include <netrel/decimal.h>

#include <math.h>
#include <string.h>

/* Numbers from 1e-6 up to 1e21 are written without an exponent, as JavaScript does. */
enum {
    LOWEST_PLAIN_EXPONENT = -6,
    HIGHEST_PLAIN_EXPONENT = 20
};

static long estimate_exponent(mpq_srcptr value)
{
    long top_bits = 0;
    long bottom_bits = 0;
    double top = mpz_get_d_2exp(&top_bits, mpq_numref(value));
    double bottom = mpz_get_d_2exp(&bottom_bits, mpq_denref(value));
    return lrint(floor(log10(fabs(top / bottom)) + (double)(top_bits - bottom_bits) * log10(2.0)));
}

/* Sets WHOLE to the floor of |VALUE| 10^SHIFT, and tells whether ROUNDING goes above it. */
static gboolean scale(mpz_ptr whole, mpq_srcptr value, long shift, NetrelRounding rounding)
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
    mpz_clears(top, bottom, NULL);
    return above;
}

static char *integer_text(mpz_srcptr value)
{
    return mpz_get_str(g_malloc(mpz_sizeinbase(value, 10) + 2), 10, value);
}

/* The rounded digits of |VALUE|, the first of which is worth 10^EXPONENT. */
static char *rounded_digits(mpq_srcptr value, guint digits, NetrelRounding rounding, long *exponent)
{
    mpz_t whole;
    mpz_init(whole);
    char *text = NULL;
    gboolean above = FALSE;
    for (*exponent = estimate_exponent(value);;) {
        above = scale(whole, value, (long)digits - 1 - *exponent, rounding);
        text = integer_text(whole);
        gsize length = mpz_sgn(whole) ? strlen(text) : 0;
        if (length == digits)
            break;
        *exponent += length > digits ? 1 : -1;
        g_free(text);
    }
    if (above) {
        g_free(text);
        mpz_add_ui(whole, whole, 1);
        text = integer_text(whole);
        *exponent += strlen(text) > digits;
    }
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
