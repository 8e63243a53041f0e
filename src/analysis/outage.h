/* How long and how often the target is cut off, in the steady state. Fractions are unreduced. */
#pragma once

#include "analysis/importance.h"

enum {
    NR_HOURS_PER_YEAR = 8760,
    NR_MINUTES_PER_YEAR = 60 * NR_HOURS_PER_YEAR
};

/* FALSE under a mission time: Q is then no share of the time. */
gboolean nr_has_steady_state(const NetrelNetwork *network);

/* The minutes that are SHARE of a year. The two may be the same variable. */
void nr_minutes_per_year(mpq_ptr minutes, mpq_srcptr share);

/* Outages a year. FALSE without a steady state, or when a component that can fail has no repair
 * data. */
gboolean nr_outage_frequency(const NetrelImportance *importance, mpq_ptr per_year);

/* The mean length of an outage; FALSE when there are none. */
gboolean nr_mean_outage_hours(mpq_srcptr unreliability, mpq_srcptr per_year, mpq_ptr hours);
