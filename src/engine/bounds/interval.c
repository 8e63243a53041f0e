#include "engine/bounds/interval.h"

#include <math.h>

/* Shorter steps would repeat more work; longer ones would leave a poorer interval at a limit. */
static const double LONGEST_STEP = 1e-2;
static const double LONGEST_CHEAP_STEP = 1e-4;
static const double CHEAP_OPERATIONS = 1e6;
/* Writing the bounds to 17 digits widens them by less than this. */
static const double WRITING_ERROR = 3e-16;
static const double ERROR_OF_A_ROUNDED_INPUT = 0x1p-95;

void nr_interval_init(NrInterval *interval, const NrProblem *problem, NrRun *run,
                      NetrelResult *result)
{
    interval->run = run;
    interval->result = result;
    interval->input_error = problem->rounded ? ERROR_OF_A_ROUNDED_INPUT * problem->n_components : 0;
    mpq_inits(interval->gap, interval->bound, interval->term, NULL);
    double gap = fmin(mpq_get_d(nr_run_options(run)->gap), 1e100);
    mpq_set_d(interval->gap, fmax(0.999 * gap - WRITING_ERROR, fmin(gap, WRITING_ERROR) / 100));
    mpq_set_ui(result->lower, 0, 1);
    mpq_set_ui(result->upper, 1, 1);
}

void nr_interval_clear(NrInterval *interval)
{
    nr_run_show_bounds(interval->run, NULL, NULL);
    mpq_clears(interval->gap, interval->bound, interval->term, NULL);
}

gboolean nr_interval_is_narrow(NrInterval *interval)
{
    mpq_mul(interval->bound, interval->gap, interval->result->lower);
    mpq_sub(interval->term, interval->result->upper, interval->result->lower);
    return mpq_cmp(interval->term, interval->bound) <= 0;
}

/* Sets `bound` to VALUE moved by a RELATIVE and an ABSOLUTE amount. */
static void shift(NrInterval *interval, mpq_srcptr value, double relative, double absolute)
{
    mpq_set_d(interval->term, relative);
    mpq_mul(interval->term, interval->term, value);
    mpq_add(interval->bound, value, interval->term);
    mpq_set_d(interval->term, absolute);
    mpq_add(interval->bound, interval->bound, interval->term);
}

static void offer_upper_bound(NrInterval *interval)
{
    if (mpq_cmp(interval->bound, interval->result->upper) < 0)
        mpq_set(interval->result->upper, interval->bound);
}

void nr_interval_tighten(NrInterval *interval, const NrPassResult *pass_result)
{
    NetrelResult *result = interval->result;
    double relative = pass_result->rounding + interval->input_error;
    shift(interval, pass_result->cut, -relative, -pass_result->underflow);
    if (mpq_cmp(interval->bound, result->lower) > 0)
        mpq_set(result->lower, interval->bound);

    shift(interval, pass_result->cut, relative, pass_result->skipped + 2 * pass_result->underflow);
    offer_upper_bound(interval);

    shift(interval, pass_result->met, -relative, -pass_result->underflow);
    mpq_set_ui(interval->term, 1, 1);
    mpq_sub(interval->bound, interval->term, interval->bound);
    offer_upper_bound(interval);
    nr_run_show_bounds(interval->run, result->lower, result->upper);
}

void nr_interval_pin(NrInterval *interval, mpq_srcptr unreliability)
{
    g_auto(NrPassResult) exact;
    nr_pass_result_init(&exact);
    mpq_set(exact.cut, unreliability);
    nr_interval_tighten(interval, &exact);
}

gboolean nr_interval_descend(NrInterval *interval, double threshold, NrPassFunc pass, gpointer data,
                             GError **error)
{
    g_auto(NrPassResult) pass_result;
    nr_pass_result_init(&pass_result);
    while (threshold > 0 && !nr_interval_is_narrow(interval)) {
        if (!pass(data, interval->run, threshold, &pass_result, error))
            return FALSE;
        nr_interval_tighten(interval, &pass_result);
        /* What is far below the rounding is not worth chasing. */
        double share = fmax(0.99 * mpq_get_d(interval->gap), 0.01 * pass_result.rounding);
        double step = pass_result.operations < CHEAP_OPERATIONS ? LONGEST_CHEAP_STEP : LONGEST_STEP;
        threshold =
            nr_next_threshold(&pass_result, share * mpq_get_d(interval->result->lower), step);
    }
    return TRUE;
}
