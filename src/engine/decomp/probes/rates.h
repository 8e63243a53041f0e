/* Loads or frequencies as the rates of a direction of dual numbers. */
#pragma once

#include "model/problem.h"

/* Starts as all zero. */
typedef struct {
    guint count;
    mpq_t *rates; /* for each component, its amount in units of UNIT */
    mpq_t unit;
    double bits; /* more than log2 of twice their sum */
} NrRates;

/* From the AMOUNTS of the COUNT components from FIRST on, where NULL is 0 as for all others. EXACT
 * rates are whole over their components' denominators, and the others at most 1. */
void nr_rates_init(NrRates *rates, const NrProblem *problem, const mpq_srcptr *amounts, guint first,
                   guint count, gboolean exact);
void nr_rates_clear(NrRates *rates);
