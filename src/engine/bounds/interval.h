/* An interval that provably holds Q. What a pass skips is added to the upper bound alone, and its
 * rounding errors widen the interval at both ends. */
#pragma once

#include "engine/decomp/pass_result.h"
#include "engine/evaluate.h"

typedef struct {
    NrRun *run;
    NetrelResult *result; /* has the bounds */
    double input_error;   /* relative, from rounded probabilities */
    mpq_t gap, bound, term;
} NrInterval;

/* Starts RESULT at 0 to 1, and shows it as the run's progress until the interval is cleared. */
void nr_interval_init(NrInterval *interval, const NrProblem *problem, NrRun *run,
                      NetrelResult *result);
void nr_interval_clear(NrInterval *interval);

/* Whether the run's gap is met, also once the bounds are written to 17 digits. */
gboolean nr_interval_is_narrow(NrInterval *interval);
void nr_interval_tighten(NrInterval *interval, const NrPassResult *pass_result);
/* Narrows the interval to the exact value of the problem's Q. */
void nr_interval_pin(NrInterval *interval, mpq_srcptr unreliability);

/* Replaces PASS_RESULT by that of a pass which skips what weighs less than THRESHOLD. */
typedef gboolean (*NrPassFunc)(gpointer data, NrRun *run, double threshold,
                               NrPassResult *pass_result, GError **error);

/* Lowers THRESHOLD from pass to pass, until the interval is narrow or no threshold can help. */
gboolean nr_interval_descend(NrInterval *interval, double threshold, NrPassFunc pass, gpointer data,
                             GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(NrInterval, nr_interval_clear)
