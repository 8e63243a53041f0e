/* For results whose rendering may compute more, and so shares their time limit. */
#pragma once

#include "run/options.h"

/* Shortens the time limit of OPTIONS by the time since START, a reading of the monotonic clock. */
static inline void nr_deduct_time_spent(NetrelOptions *options, gint64 start)
{
    static const double an_instant = 1e-6; /* since 0 would mean no limit */
    double spent = (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC;
    if (options->timeout > 0)
        netrel_options_set_timeout(options, MAX(options->timeout - spent, an_instant));
}
