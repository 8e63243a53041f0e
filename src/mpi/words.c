#include "mpi/words.h"

#include <netrel/network.h>
#include <string.h>

enum {
    FRACTION_BASE = 16 /* converts in linear time */
};

void words_put_number(GString *text, guint number)
{
    if (number == NETREL_NONE)
        g_string_append(text, " -");
    else
        g_string_append_printf(text, " %u", number);
}

void words_put_list(GString *text, const guint *numbers, guint count)
{
    words_put_number(text, count);
    for (guint i = 0; i < count; i++)
        words_put_number(text, numbers[i]);
}

void words_put_fraction(GString *text, mpq_srcptr value)
{
    g_autofree char *digits = g_malloc(mpz_sizeinbase(mpq_numref(value), FRACTION_BASE) +
                                       mpz_sizeinbase(mpq_denref(value), FRACTION_BASE) + 3);
    g_string_append_c(text, ' ');
    g_string_append(text, mpq_get_str(digits, FRACTION_BASE, value));
}

gboolean words_remain(const Words *words)
{
    return !words->bad && *words->rest;
}

gboolean words_ended_well(const Words *words)
{
    return !words->bad && !*words->rest;
}

const char *words_next(Words *words)
{
    if (!words_remain(words)) {
        words->bad = TRUE;
        return "";
    }
    char *word = words->rest + strspn(words->rest, " ");
    words->rest = word + strcspn(word, " ");
    if (*words->rest)
        *words->rest++ = '\0';
    return word;
}

static guint parse_number(Words *words, const char *word, guint limit)
{
    guint64 number = 0;
    if (limit == 0 || !g_ascii_string_to_unsigned(word, 10, 0, limit - 1, &number, NULL))
        words->bad = TRUE;
    return (guint)number;
}

guint words_number(Words *words, guint limit)
{
    return parse_number(words, words_next(words), limit);
}

guint words_number_or_none(Words *words, guint limit)
{
    const char *word = words_next(words);
    return g_str_equal(word, "-") ? NETREL_NONE : parse_number(words, word, limit);
}

void words_list(Words *words, guint limit, GArray *list)
{
    for (guint left = words_number(words, G_MAXUINT); left > 0 && !words->bad; left--) {
        guint number = words_number(words, limit);
        g_array_append_val(list, number);
    }
}

void words_probability(Words *words, mpq_ptr value)
{
    if (mpq_set_str(value, words_next(words), FRACTION_BASE) == 0 && mpq_sgn(value) >= 0 &&
        mpz_sgn(mpq_denref(value)) > 0 && mpz_cmp(mpq_numref(value), mpq_denref(value)) <= 0) {
        mpq_canonicalize(value);
        return;
    }
    mpq_set_ui(value, 0, 1);
    words->bad = TRUE;
}
