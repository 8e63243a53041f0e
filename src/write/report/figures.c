#include "write/report/figures.h"

#include "base/logarithm.h"
#include "write/number.h"

#include <netrel/write.h>
#include <string.h>

enum {
    MOST_WHOLE_DIGITS = 7,
    MOST_LEADING_ZEROS = 4,
    MOST_NINES = 10
};

/* A number as its significant digits, the first of which is worth 10^exponent. */
typedef struct {
    GString *digits;
    long exponent;
} Digits;

static Digits round_to_digits(mpq_srcptr value, guint count, NetrelRounding rounding)
{
    g_autofree char *text = netrel_decimal(value, count, rounding);
    Digits number = {g_string_new(NULL), (long)strcspn(text, ".e") - 1};
    const char *c = text;
    for (; *c && *c != 'e'; c++) {
        if (*c == '0' && number.digits->len == 0)
            number.exponent--;
        else if (*c != '.')
            g_string_append_c(number.digits, *c);
    }
    if (*c)
        number.exponent += (long)g_ascii_strtoll(c + 1, NULL, 10);
    while (number.digits->str[number.digits->len - 1] == '0')
        g_string_truncate(number.digits, number.digits->len - 1);
    return number;
}

static void pad(GString *digits, long length)
{
    while ((long)digits->len < length)
        g_string_append_c(digits, '0');
}

static void group_thousands(GString *text, long whole_digits)
{
    for (long at = whole_digits - 3; at > 0; at -= 3)
        g_string_insert_c(text, at, ',');
}

static char *spell(mpq_srcptr value, guint count, NetrelRounding rounding, gboolean padded)
{
    if (mpq_sgn(value) == 0)
        return g_strdup("0");
    Digits number = round_to_digits(value, count, rounding);
    if (number.exponent >= (long)count && number.exponent < MOST_WHOLE_DIGITS) {
        g_string_free(number.digits, TRUE);
        Digits leading = round_to_digits(value, 1, NETREL_ROUND_DOWN);
        g_string_free(leading.digits, TRUE);
        number = round_to_digits(value, (guint)leading.exponent + 1, rounding);
    }
    GString *text = number.digits;
    pad(text, padded ? count : 0);
    if (number.exponent < -MOST_LEADING_ZEROS || number.exponent >= MOST_WHOLE_DIGITS) {
        if (text->len > 1)
            g_string_insert_c(text, 1, '.');
        g_string_append_printf(text, "e%ld", number.exponent);
    } else if (number.exponent < 0) {
        g_string_insert_len(text, 0, "0.000", 1 - number.exponent);
    } else {
        pad(text, number.exponent + 1);
        if ((long)text->len > number.exponent + 1)
            g_string_insert_c(text, number.exponent + 1, '.');
        group_thousands(text, number.exponent + 1);
    }
    return g_string_free(text, FALSE);
}

char *nr_figure(mpq_srcptr value, guint digits, NetrelRounding rounding)
{
    return spell(value, digits, rounding, FALSE);
}

char *nr_figure_padded(mpq_srcptr value, guint digits)
{
    return spell(value, digits, NETREL_ROUND_NEAREST, TRUE);
}

static char *spell_scaled(mpq_srcptr value, gulong times, gulong per, guint digits,
                          NetrelRounding rounding, gboolean padded)
{
    mpq_t scaled;
    mpq_init(scaled);
    mpz_mul_ui(mpq_numref(scaled), mpq_numref(value), times);
    mpz_mul_ui(mpq_denref(scaled), mpq_denref(value), per);
    char *text = spell(scaled, digits, rounding, padded);
    mpq_clear(scaled);
    return text;
}

char *nr_figure_scaled(mpq_srcptr value, gulong times, gulong per, guint digits,
                       NetrelRounding rounding)
{
    return spell_scaled(value, times, per, digits, rounding, FALSE);
}

char *nr_figure_count(guint count)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%u", count);
    group_thousands(text, (long)text->len);
    return g_string_free(text, FALSE);
}

char *nr_figure_percent(mpq_srcptr share)
{
    g_autofree char *percent = spell_scaled(share, 100, 1, 3, NETREL_ROUND_NEAREST, TRUE);
    if (strcmp(percent, "100") == 0 && mpz_cmp(mpq_numref(share), mpq_denref(share)) < 0)
        return g_strdup(">99.9%");
    return g_strconcat(percent, "%", NULL);
}

char *nr_figure_availability(mpq_srcptr unreliability, guint digits, NetrelRounding rounding)
{
    guint nines = mpq_sgn(unreliability) ? nr_count_nines(unreliability) : 0;
    if (nines > MOST_NINES) {
        NetrelRounding opposite = rounding == NETREL_ROUND_UP     ? NETREL_ROUND_DOWN
                                  : rounding == NETREL_ROUND_DOWN ? NETREL_ROUND_UP
                                                                  : rounding;
        g_autofree char *lack = nr_figure_scaled(unreliability, 100, 1, digits, opposite);
        return g_strdup_printf("100%% - %s%%", lack);
    }
    mpq_t reliability;
    mpq_init(reliability);
    mpz_sub(mpq_numref(reliability), mpq_denref(unreliability), mpq_numref(unreliability));
    mpz_set(mpq_denref(reliability), mpq_denref(unreliability));
    g_autofree char *percent = nr_figure_scaled(reliability, 100, 1, nines + digits, rounding);
    mpq_clear(reliability);
    return g_strconcat(percent, "%", NULL);
}

char *nr_figure_nines(mpq_srcptr unreliability)
{
    guint whole = mpq_sgn(unreliability) ? nr_count_nines(unreliability) : 0;
    if (whole == 0)
        return NULL;
    double tenths = floor(10 * (-nr_log10(unreliability) - whole));
    return g_strdup_printf("%u.%u nines", whole, (guint)CLAMP(tenths, 0, 9));
}

char *nr_figure_duration(mpq_srcptr hours)
{
    static const struct {
        const char *name;
        gulong seconds;
        double below_hours;
    } units[] = {{"second", 1, 1.0 / 60},
                 {"minute", 60, 1},
                 {"hour", 3600, 48},
                 {"day", 86400, 8760},
                 {"year", 31536000, INFINITY}};
    gsize unit = 0;
    while (nr_log10(hours) >= log10(units[unit].below_hours) - 1e-9)
        unit++;
    g_autofree char *amount =
        nr_figure_scaled(hours, 3600, units[unit].seconds, 3, NETREL_ROUND_NEAREST);
    return g_strdup_printf("%s %s%s", amount, units[unit].name, strcmp(amount, "1") ? "s" : "");
}

char *nr_short_name(const char *name, guint max_length)
{
    g_autofree char *shown = netrel_printable(name);
    glong length = g_utf8_strlen(shown, -1);
    if (length <= max_length)
        return g_steal_pointer(&shown);
    glong tail = max_length / 3;
    g_autofree char *head = g_utf8_substring(shown, 0, max_length - tail - 1);
    return g_strconcat(head, "…", g_utf8_offset_to_pointer(shown, length - tail), NULL);
}
