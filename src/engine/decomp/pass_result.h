/* Passes in floating point, and the thresholds that make them quick. */
#pragma once

#include "engine/decomp/decomp.h"
#include "engine/decomp/weight/scaled.h"

#define NR_FIRST_THRESHOLD 1e-5
/* Below this, underflow may have spoilt a result of the double arithmetic. */
#define NR_SMALLEST_DOUBLE_RESULT 1e-270

/* The true Q lies between `cut` and `cut + skipped`, and R likewise, but for `rounding`. */
typedef struct {
    mpq_t cut, met;
    double skipped;
    double rounding;  /* relative */
    double underflow; /* absolute */
    double operations;

    double threshold;
    double earlier_threshold, earlier_skipped,
        earlier_operations; /* of the pass before; 0 without one */
} NrPassResult;

void nr_pass_result_init(NrPassResult *pass_result);
void nr_pass_result_clear(NrPassResult *pass_result);

/* Notes all of a new pass but `cut` and `met`. SKIPPED is a sum of plain doubles. */
void nr_pass_result_record(NrPassResult *pass_result, const NrArithmetic *arithmetic,
                           double threshold, double skipped, double operations);

/* Replaces PASS_RESULT by that of a pass in doubles over the NrDecomp in DATA, which has a plan and
 * may get a better one. THRESHOLD may be 0. */
gboolean nr_decomp_rounded_pass(gpointer data, NrRun *run, double threshold,
                                NrPassResult *pass_result, GError **error);
/* The same in slower numbers that cannot underflow, and without a threshold. */
gboolean nr_decomp_wide_pass(NrDecomp *decomp, NrRun *run, NrPassResult *pass_result,
                             GError **error);

/* The threshold for a first pass; 0 when the problem's numbers are too extreme for one. */
double nr_first_threshold(const NrDecomp *decomp);
/* The threshold for a pass that is to skip no more than ALLOWED, which is 0 when that is not known
 * yet. A costly pass lowers it by the factor LONGEST_STEP at most. 0 when none can help. */
double nr_next_threshold(const NrPassResult *pass_result, double allowed, double longest_step);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(NrPassResult, nr_pass_result_clear)
