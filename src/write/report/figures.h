/* Numbers and names as a report shows them to people. Each result is freed with g_free(), and no
 * fraction need be in lowest terms. */
#pragma once

#include <netrel/decimal.h>

/* "11,311", "0.0215" or "1.2e-5": DIGITS significant digits, and all those before the point. */
char *nr_figure(mpq_srcptr value, guint digits, NetrelRounding rounding);
/* The nearest, with trailing zeros, so that a column lines up and 1.0002 is not shown as 1. */
char *nr_figure_padded(mpq_srcptr value, guint digits);
/* nr_figure() of VALUE x TIMES / PER. */
char *nr_figure_scaled(mpq_srcptr value, gulong times, gulong per, guint digits,
                       NetrelRounding rounding);
char *nr_figure_count(guint count);
/* "49.3%". Only 1 itself is shown as "100%". */
char *nr_figure_percent(mpq_srcptr share);
/* 1 - UNRELIABILITY in percent, with DIGITS digits after its nines; "100% - 2e-22%" past ten. */
char *nr_figure_availability(mpq_srcptr unreliability, guint digits, NetrelRounding rounding);
/* "4.7 nines", rounded down; NULL below one nine, and for an UNRELIABILITY of 0. */
char *nr_figure_nines(mpq_srcptr unreliability);
/* "40 seconds", "7.74 hours" or "12 days". */
char *nr_figure_duration(mpq_srcptr hours);

/* NAME, made printable and cut in the middle to at most MAX_LENGTH characters. */
char *nr_short_name(const char *name, guint max_length);
