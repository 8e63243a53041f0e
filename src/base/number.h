/* Decimal numbers and fractions, read exactly, with the digit groups of spreadsheets. */
#pragma once

#include <netrel/quantity.h>

/* Decides "1.234" and "1,234", which may each be a whole number: only the mark named here is taken
 * as decimal, and the other is refused. Every other number speaks for itself. */
typedef enum {
    NR_MARK_POINT,
    NR_MARK_COMMA,
    NR_MARK_EITHER, /* for probabilities, which are never in the thousands */
} NrMark;

/* Reads a decimal such as "-1.5e3" at *CURSOR, and moves past it. Messages do not quote the text.
 * Errors: NETREL_ERROR_INPUT, NETREL_ERROR_TOO_LARGE. */
gboolean nr_scan_decimal(const char **cursor, NrMark mark, mpq_ptr value, GError **error);

/* The same for a decimal or a quotient of two. Sets *QUOTIENT to say which. */
gboolean nr_scan_number(const char **cursor, NrMark mark, mpq_ptr value, gboolean *quotient,
                        GError **error);

/* Whether TEXT is a number, perhaps with a percent sign, and nothing else. */
gboolean nr_is_number(const char *text);

/* The decimal mark that the number at the start of TEXT proves, else NR_MARK_EITHER. */
NrMark nr_proven_mark(const char *text);

static inline const char *nr_skip_spaces(const char *text)
{
    while (*text == ' ' || *text == '\t')
        text++;
    return text;
}
