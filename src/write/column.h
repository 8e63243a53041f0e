/* One notation down a column of numbers: measure every value, then ask for each one's cell. Values
 * are not negative, and need not be in lowest terms. */
#pragma once

#include <netrel/decimal.h>

typedef enum {
    /* Each value to DIGITS digits: all with an exponent, if any needs one. */
    NR_COLUMN_SIGNIFICANT,
    /* For amounts, where the small ones do not matter: all with the same decimals, which give the
     * largest DIGITS digits or more. What is less than the last decimal is "<0.01". */
    NR_COLUMN_AMOUNT,
    /* The values are Q, and the cells 1 - Q in percent: all with the same decimals, which show
     * DIGITS digits after the nines of each, up to ten nines. */
    NR_COLUMN_AVAILABILITY,
} NrColumnKind;

typedef struct {
    NrColumnKind kind;
    guint digits;
    NetrelRounding rounding;
    long least, most; /* the powers of ten of the values above 0 */
} NrColumn;

NrColumn nr_column_make(NrColumnKind kind, guint digits, NetrelRounding rounding);
void nr_column_measure(NrColumn *column, mpq_srcptr value);
/* Free with g_free(). */
char *nr_column_cell(const NrColumn *column, mpq_srcptr value);
