/* The arithmetic behind netrel_decimal(). VALUE need not be in lowest terms. */
#pragma once

#include <netrel/decimal.h>

/* The floor of log10 |VALUE|, exactly. VALUE is not 0. */
long nr_decimal_power(mpq_srcptr value);
/* Sets WHOLE to |VALUE| x 10^SHIFT, rounded. */
void nr_round_shifted(mpz_ptr whole, mpq_srcptr value, long shift, NetrelRounding rounding);
