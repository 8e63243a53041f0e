/* How the threshold falls from one round to the next. */
#pragma once

#include "engine/decomp/pass_result.h"

/* Sets the threshold and the expected work of SPEC, for the pass after LAST on the way to one that
 * skips ALLOWED at most. Fails as nr_decomp_lower_threshold() does. */
gboolean nr_schedule_round(NrDecomp *decomp, NrRun *run, const NrPassResult *last, double allowed,
                           NrPassSpec *spec, GError **error);
