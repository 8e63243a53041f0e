/* Proven bounds: what a pass skips is added to the upper bound alone, its rounding errors widen the
 * interval at both ends, and the threshold falls until the interval is narrow enough. */
#include "engine/decomp/decomp.h"
#include "engine/decomp/estimate.h"

#include <math.h>

/* Shorter steps would repeat more work; longer ones would leave a poorer interval at a limit. */
static const double LONGEST_STEP = 1e-2;
static const double LONGEST_CHEAP_STEP = 1e-4;
static const double CHEAP_OPERATIONS = 1e6;
/* Writing the bounds to 17 digits widens them by less than this. */
static const double WRITING_ERROR = 3e-16;
static const double INPUT_ERROR = 0x1p-95;

typedef struct {
    const NrDecomp *decomp;
    NrRun *run;
    mpq_ptr lower, upper;
    mpq_t gap, bound, term;
} Interval;

/* Sets `bound` to VALUE moved by a RELATIVE and an ABSOLUTE amount. */
static void widen(Interval *interval, mpq_srcptr value, double relative, double absolute)
{
    mpq_set_d(interval->term, relative);
    mpq_mul(interval->term, interval->term, value);
    mpq_add(interval->bound, value, interval->term);
    mpq_set_d(interval->term, absolute);
    mpq_add(interval->bound, interval->bound, interval->term);
}

static void tighten(Interval *interval, const NrEstimate *estimate)
{
    double relative = estimate->rounding;
    if (interval->decomp->rounded_inputs)
        relative += INPUT_ERROR * interval->decomp->core->problem->n_components;
    widen(interval, estimate->cut, -relative, -estimate->underflow);
    if (mpq_cmp(interval->bound, interval->lower) > 0)
        mpq_set(interval->lower, interval->bound);

    widen(interval, estimate->cut, relative, estimate->skipped + 2 * estimate->underflow);
    if (mpq_cmp(interval->bound, interval->upper) < 0)
        mpq_set(interval->upper, interval->bound);

    widen(interval, estimate->met, -relative, -estimate->underflow);
    mpq_set_ui(interval->term, 1, 1);
    mpq_sub(interval->bound, interval->term, interval->bound);
    if (mpq_cmp(interval->bound, interval->upper) < 0)
        mpq_set(interval->upper, interval->bound);
    nr_run_show_bounds(interval->run, interval->lower, interval->upper);
}

static gboolean is_narrow(Interval *interval)
{
    mpq_mul(interval->bound, interval->gap, interval->lower);
    mpq_sub(interval->term, interval->upper, interval->lower);
    return mpq_cmp(interval->term, interval->bound) <= 0;
}

static gboolean tighten_by_thresholds(Interval *interval, NrEstimate *estimate, GError **error)
{
    double threshold = nr_estimate_first_threshold(interval->decomp);
    while (threshold > 0 && !is_narrow(interval)) {
        if (!nr_estimate_run(estimate, interval->decomp, interval->run, nr_arithmetic_double(),
                             threshold, error))
            return FALSE;
        tighten(interval, estimate);
        /* Less than a hundredth of the rounding is not worth chasing. */
        double allowed = fmax(0.99 * mpq_get_d(interval->gap), 0.01 * estimate->rounding) *
                         mpq_get_d(interval->lower);
        gboolean cheap = estimate->operations < CHEAP_OPERATIONS;
        threshold = nr_estimate_next_threshold(estimate, allowed,
                                               cheap ? LONGEST_CHEAP_STEP : LONGEST_STEP);
    }
    return TRUE;
}

/* For a Q that doubles cannot hold, and for a gap below their rounding. */
static gboolean tighten_without_skipping(Interval *interval, NrEstimate *estimate, GError **error)
{
    if (!nr_estimate_run(estimate, interval->decomp, interval->run, nr_arithmetic_wide(128), 0,
                         error))
        return FALSE;
    tighten(interval, estimate);
    if (is_narrow(interval))
        return TRUE;
    if (!nr_decomp_exact(interval->decomp, interval->run, estimate->cut, error))
        return FALSE;
    mpq_set_ui(estimate->met, 0, 1);
    estimate->rounding = 0;
    tighten(interval, estimate);
    return TRUE;
}

gboolean nr_decomp_bounds(const NrDecomp *decomp, NrRun *run, mpq_srcptr gap, mpq_ptr lower,
                          mpq_ptr upper, GError **error)
{
    if (!decomp->plan) {
        mpq_set_ui(lower, 1, 1);
        mpq_set_ui(upper, 1, 1);
        return TRUE;
    }
    Interval interval = {.decomp = decomp, .run = run, .lower = lower, .upper = upper};
    mpq_inits(interval.gap, interval.bound, interval.term, NULL);
    double wanted = mpq_get_d(gap);
    mpq_set_d(interval.gap,
              fmax(fmin(wanted, 1e100) * 0.999 - WRITING_ERROR, fmin(wanted, WRITING_ERROR) / 100));
    g_auto(NrEstimate) estimate;
    nr_estimate_init(&estimate);
    gboolean done = tighten_by_thresholds(&interval, &estimate, error) &&
                    (is_narrow(&interval) || tighten_without_skipping(&interval, &estimate, error));
    nr_run_show_bounds(run, NULL, NULL);
    mpq_clears(interval.gap, interval.bound, interval.term, NULL);
    return done;
}
