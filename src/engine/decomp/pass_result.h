/* Passes in floating point, and the thresholds that make them quick. */
#pragma once

#include "engine/decomp/decomp.h"
#include "engine/decomp/pass.h"

/* Below this, underflow may have spoilt a result of the double arithmetic. */
#define NR_SMALLEST_DOUBLE_RESULT 1e-270

/* The true Q lies between `cut` and `cut + skipped`, and R likewise, but for `rounding`. */
struct NrPassResult {
    mpq_t cut, met;
    double skipped;
    double rounding;  /* relative */
    double underflow; /* absolute */
    double operations;

    double threshold;
    /* Of the pass before; 0 without one. */
    double earlier_threshold, earlier_skipped, earlier_operations;
};

void nr_pass_result_init(NrPassResult *pass_result);
void nr_pass_result_clear(NrPassResult *pass_result);

/* Notes all of a new pass but `cut` and `met`. SKIPPED is a sum of plain doubles. */
void nr_pass_result_record(NrPassResult *pass_result, const NrArithmetic *arithmetic,
                           double threshold, double skipped, double operations);

/* The smaller of `cut` and `met`. */
double nr_pass_result_smaller(const NrPassResult *pass_result);
/* The relative error of a sum of positive terms that took OPERATIONS. */
double nr_rounding_error(const NrArithmetic *arithmetic, double operations);

/* Goes up the plan of DECOMP as SPEC says, after finding a better plan if that pays, and returns
 * the pass with its root. RECORD has the pass before, if any, and gets all of this one but `cut`
 * and `met`. Free the pass before DECOMP is planned or ascended again. */
NrPass *nr_decomp_ascend(NrDecomp *decomp, NrRun *run, NrPassSpec spec, NrPassResult *record,
                         GError **error);
/* Sets `cut` and `met` from a rounded PASS, and shows them to the decomp's `watch`. */
void nr_decomp_read_root(const NrDecomp *decomp, const NrPass *pass, NrPassResult *record);

/* Replaces PASS_RESULT by that of a pass in doubles over the NrDecomp in DATA, which has a plan and
 * may get a better one. THRESHOLD may be 0. */
gboolean nr_decomp_rounded_pass(gpointer data, NrRun *run, double threshold,
                                NrPassResult *pass_result, GError **error);
/* The same in slower numbers that cannot underflow, and without a threshold. */
gboolean nr_decomp_wide_pass(NrDecomp *decomp, NrRun *run, NrPassResult *pass_result,
                             GError **error);

/* The weight that a pass with this result may skip, for Q and R to have the digits of the mode. */
double nr_skippable(const NrDecomp *decomp, const NrPassResult *pass_result);

/* A pass that skips the weight S misses at most S of Q, S / q of Q1 and S / (1 - q) of Q0, where
 * each chance is raised to the core's floor. So q (Q1 - Q0) / Q is off by S / Q times this, for the
 * first COUNT components. */
double nr_skip_factor(const NrCore *core, guint count);

/* The threshold for a first pass; 0 when the plan is so cheap that skipping would not pay. */
double nr_first_threshold(const NrDecomp *decomp);
/* The threshold for a pass that is to skip no more than ALLOWED, which is 0 when that is not known
 * yet. A costly pass lowers it by the factor LONGEST_STEP at most. 0 when none can help. */
double nr_next_threshold(const NrPassResult *pass_result, double allowed, double longest_step);
/* Sets THRESHOLD likewise for the pass after LAST, on the way to a value. FALSE when the trend of
 * the passes shows that no threshold will do, and the whole tables are far past the run's limits.
 */
gboolean nr_decomp_lower_threshold(NrDecomp *decomp, NrRun *run, const NrPassResult *last,
                                   double allowed, double *threshold, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(NrPassResult, nr_pass_result_clear)
