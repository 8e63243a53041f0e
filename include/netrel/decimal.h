/* Exact numbers as decimal text. */
#pragma once

#include <glib.h>
#include <gmp.h>

G_BEGIN_DECLS

typedef enum {
    NETREL_ROUND_NEAREST, /* ties go to the even digit */
    NETREL_ROUND_DOWN,    /* toward zero */
    NETREL_ROUND_UP,      /* away from zero */
} NetrelRounding;

/* VALUE, which need not be in lowest terms, correctly rounded to DIGITS (1 or more) significant
 * digits and without trailing zeros: "0.02152", "2e-400". It is a valid JSON number in any locale.
 * Free it with g_free(). */
char *netrel_decimal(mpq_srcptr value, guint digits, NetrelRounding rounding);

G_END_DECLS
