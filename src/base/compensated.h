/* Kahan's compensated sum, whose rounding error does not grow with the number of terms. */
#pragma once

/* SUM has the total, and then what rounding has lost of it so far. */
static inline void nr_add_compensated(long double sum[2], long double term)
{
    long double corrected = term + sum[1];
    long double total = sum[0] + corrected;
    sum[1] = corrected - (total - sum[0]);
    sum[0] = total;
}
