#include "base/scanner.h"

#include <netrel/network.h>
#include <string.h>

enum {
    FRACTION_BASE = 16 /* converts in linear time */
};

void nr_put_number(GString *text, guint number)
{
    if (number == NETREL_NONE)
        g_string_append(text, " -");
    else
        g_string_append_printf(text, " %u", number);
}

void nr_put_list(GString *text, const guint *numbers, guint count)
{
    nr_put_number(text, count);
    for (guint i = 0; i < count; i++)
        nr_put_number(text, numbers[i]);
}

void nr_put_fraction(GString *text, mpq_srcptr value)
{
    g_autofree char *digits = g_malloc(mpz_sizeinbase(mpq_numref(value), FRACTION_BASE) +
                                       mpz_sizeinbase(mpq_denref(value), FRACTION_BASE) + 3);
    g_string_append_c(text, ' ');
    g_string_append(text, mpq_get_str(digits, FRACTION_BASE, value));
}

gboolean nr_scanner_has_more(const NrScanner *words)
{
    return !words->bad && *words->rest;
}

gboolean nr_scanner_ended_well(const NrScanner *words)
{
    return !words->bad && !*words->rest;
}

const char *nr_scanner_next(NrScanner *words)
{
    if (!nr_scanner_has_more(words)) {
        words->bad = TRUE;
        return "";
    }
    char *word = words->rest + strspn(words->rest, " ");
    words->rest = word + strcspn(word, " ");
    if (*words->rest)
        *words->rest++ = '\0';
    return word;
}

static guint parse_number(NrScanner *words, const char *word, guint limit)
{
    guint64 number = 0;
    if (limit == 0 || !g_ascii_string_to_unsigned(word, 10, 0, limit - 1, &number, NULL))
        words->bad = TRUE;
    return (guint)number;
}

guint nr_scanner_number(NrScanner *words, guint limit)
{
    return parse_number(words, nr_scanner_next(words), limit);
}

guint nr_scanner_number_or_none(NrScanner *words, guint limit)
{
    const char *word = nr_scanner_next(words);
    return g_str_equal(word, "-") ? NETREL_NONE : parse_number(words, word, limit);
}

void nr_scanner_list(NrScanner *words, guint limit, GArray *list)
{
    for (guint left = nr_scanner_number(words, G_MAXUINT); left > 0 && !words->bad; left--) {
        guint number = nr_scanner_number(words, limit);
        g_array_append_val(list, number);
    }
}

void nr_scanner_probability(NrScanner *words, mpq_ptr value)
{
    if (mpq_set_str(value, nr_scanner_next(words), FRACTION_BASE) == 0 && mpq_sgn(value) >= 0 &&
        mpz_sgn(mpq_denref(value)) > 0 && mpz_cmp(mpq_numref(value), mpq_denref(value)) <= 0) {
        mpq_canonicalize(value);
        return;
    }
    mpq_set_ui(value, 0, 1);
    words->bad = TRUE;
}
