#include "base/number.h"

#include "base/message.h"

#include <string.h>

enum {
    MAX_DIGITS = 1000,
    MAX_EXPONENT = 1000,
    GROUP_DIGITS = 3
};

/* The digits of a number and the marks between them. */
typedef struct {
    const char *start, *end;
    const char *mark; /* the decimal mark, or END */
} Mantissa;

static gsize count_digits(const char *text)
{
    gsize count = 0;
    while (g_ascii_isdigit(text[count]))
        count++;
    return count;
}

static gboolean is_decimal_mark(char character)
{
    return character == '.' || character == ',';
}

/* The last point or comma is the decimal mark, unless it also comes earlier. */
static Mantissa find_mantissa(const char *start)
{
    const char *end = start + count_digits(start);
    const char *mark = NULL;
    gboolean repeated = FALSE;
    while (*end) {
        const gsize digits = count_digits(end + 1);
        if (is_decimal_mark(*end) && (digits > 0 || (*end == '.' && !mark && end > start))) {
            repeated = mark && *mark == *end;
            mark = end;
        } else if (mark || end == start || digits != GROUP_DIGITS || !strchr(" '", *end)) {
            break;
        }
        end += 1 + digits;
    }
    return (Mantissa){start, end, mark && !repeated ? mark : end};
}

/* Whether the text from START to END is a whole number in groups of three, as "12,345,678". */
static gboolean is_grouped(const char *start, const char *end)
{
    const gsize leading = count_digits(start);
    if (leading == 0 || leading > GROUP_DIGITS || *start == '0')
        return FALSE;
    for (const char *at = start + leading; at < end; at += 1 + GROUP_DIGITS)
        if (*at != start[leading] || count_digits(at + 1) != GROUP_DIGITS)
            return FALSE;
    return TRUE;
}

static gboolean is_well_formed(const Mantissa *mantissa)
{
    return mantissa->end > mantissa->start &&
           (mantissa->start + count_digits(mantissa->start) == mantissa->mark ||
            is_grouped(mantissa->start, mantissa->mark));
}

static gboolean is_ambiguous(const Mantissa *mantissa)
{
    return mantissa->mark < mantissa->end && g_ascii_tolower(*mantissa->end) != 'e' &&
           is_grouped(mantissa->start, mantissa->end);
}

static NrMark mark_of(const Mantissa *mantissa)
{
    return *mantissa->mark == '.' ? NR_MARK_POINT : NR_MARK_COMMA;
}

/* Moves past a sign, and says whether it is a minus, be it the typographic one. */
static gboolean scan_minus(const char **cursor)
{
    static const char typographic[] = "\u2212";
    if (**cursor == '+' || **cursor == '-')
        return *(*cursor)++ == '-';
    if (strncmp(*cursor, typographic, strlen(typographic)) != 0)
        return FALSE;
    *cursor += strlen(typographic);
    return TRUE;
}

static gboolean scan_exponent(const char **cursor, long *exponent, GError **error)
{
    *exponent = 0;
    if (**cursor != 'e' && **cursor != 'E')
        return TRUE;
    const char *at = *cursor + 1;
    const gboolean negative = scan_minus(&at);
    if (!g_ascii_isdigit(*at))
        return TRUE;
    for (; g_ascii_isdigit(*at); at++) {
        *exponent = 10 * *exponent + (*at - '0');
        if (*exponent > MAX_EXPONENT)
            return nr_limit_error(error, "has an exponent past the limit of 1,000; round it");
    }
    if (negative)
        *exponent = -*exponent;
    *cursor = at;
    return TRUE;
}

static gboolean set_value(mpq_ptr value, const Mantissa *mantissa, long exponent, GError **error)
{
    char digits[MAX_DIGITS + 1];
    gsize count = 0;
    for (const char *at = mantissa->start; at < mantissa->end; at++) {
        if (!g_ascii_isdigit(*at))
            continue;
        if (count == MAX_DIGITS)
            return nr_limit_error(error, "is past the limit of 1,000 digits; round it");
        digits[count++] = *at;
        exponent -= at > mantissa->mark;
    }
    digits[count] = '\0';
    mpz_set_str(mpq_numref(value), digits, 10);
    mpz_ui_pow_ui(mpq_denref(value), 10, (unsigned long)labs(exponent));
    if (exponent > 0) {
        mpz_mul(mpq_numref(value), mpq_numref(value), mpq_denref(value));
        mpz_set_ui(mpq_denref(value), 1);
    }
    mpq_canonicalize(value);
    return TRUE;
}

gboolean nr_scan_decimal(const char **cursor, NrMark mark, mpq_ptr value, GError **error)
{
    const char *at = nr_skip_spaces(*cursor);
    const gboolean negative = scan_minus(&at);
    const Mantissa mantissa = find_mantissa(at);
    if (!is_well_formed(&mantissa))
        return nr_input_error(error, "is not a number; write one such as 0.01, 1e-9 or 1/3");
    if (mark != NR_MARK_EITHER && is_ambiguous(&mantissa) && mark != mark_of(&mantissa))
        return nr_input_error(error,
                              "is ambiguous: the '%c' may mark decimals or thousands; leave it "
                              "out for thousands, or write '%c' for decimals",
                              *mantissa.mark, mark == NR_MARK_POINT ? '.' : ',');
    long exponent = 0;
    at = mantissa.end;
    if (!scan_exponent(&at, &exponent, error) || !set_value(value, &mantissa, exponent, error))
        return FALSE;
    if (negative)
        mpq_neg(value, value);
    *cursor = at;
    return TRUE;
}

gboolean nr_scan_number(const char **cursor, NrMark mark, mpq_ptr value, gboolean *quotient,
                        GError **error)
{
    if (!nr_scan_decimal(cursor, mark, value, error))
        return FALSE;
    const char *slash = nr_skip_spaces(*cursor);
    *quotient = *slash == '/' && g_ascii_isdigit(*nr_skip_spaces(slash + 1));
    if (!*quotient)
        return TRUE;
    *cursor = slash + 1;
    mpq_t divisor;
    mpq_init(divisor);
    gboolean ok = nr_scan_decimal(cursor, mark, divisor, error);
    if (ok && mpq_sgn(divisor) == 0)
        ok = nr_input_error(error, "divides by zero; correct the fraction");
    if (ok)
        mpq_div(value, value, divisor);
    mpq_clear(divisor);
    return ok;
}

static gboolean parse_number(const char *text, NrMark mark, mpq_ptr value, GError **error)
{
    gboolean quotient = FALSE;
    if (!nr_scan_number(&text, mark, value, &quotient, error))
        return FALSE;
    text = nr_skip_spaces(text);
    if (*text == '%') {
        mpz_mul_ui(mpq_denref(value), mpq_denref(value), 100);
        mpq_canonicalize(value);
        text = nr_skip_spaces(text + 1);
    }
    return !*text || nr_input_error(error, "is not a number; remove '%s'", NR_SHOW(text));
}

gboolean netrel_parse_number(const char *text, mpq_ptr value, GError **error)
{
    if (parse_number(text, NR_MARK_POINT, value, error))
        return TRUE;
    g_prefix_error(error, "'%s' ", NR_SHOW(text));
    return FALSE;
}

gboolean nr_is_number(const char *text)
{
    if (g_ascii_isalpha(*text))
        return FALSE;
    mpq_t value;
    mpq_init(value);
    g_autoptr(GError) error = NULL;
    const gboolean parsed = parse_number(text, NR_MARK_EITHER, value, &error);
    mpq_clear(value);
    return parsed || g_error_matches(error, NETREL_ERROR, NETREL_ERROR_TOO_LARGE);
}

NrMark nr_proven_mark(const char *text)
{
    const Mantissa mantissa = find_mantissa(text);
    if (mantissa.mark + 1 >= mantissa.end || !is_well_formed(&mantissa) || is_ambiguous(&mantissa))
        return NR_MARK_EITHER;
    return mark_of(&mantissa);
}
