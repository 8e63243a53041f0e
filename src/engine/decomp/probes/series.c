/* The series of rounds: in doubles under a falling threshold, and then in ever wider numbers; or
 * just one, in exact arithmetic. How many there are does not depend on the number of probes. */
#include "engine/decomp/backward.h"
#include "engine/decomp/modular/whole_numbers.h"
#include "engine/decomp/probes/loads.h"
#include "engine/decomp/probes/schedule.h"
#include "engine/decomp/probes/values.h"

enum {
    LAST_WIDE_PRECISION = 2048, /* what cancels further is likely to be exactly 0 */
};

typedef struct {
    NrProbeRound round;
    NrRun *run;
    NrArithmetic arithmetic;
    NrWholeNumbers whole_numbers;
    NrPassSpec spec;
    NrPassResult record;
    NrProbeReading *readings;
    NrLoadReader load_reader;
} Series;

/* The gradient mostly has its digits rounds before the best-connected nodes have theirs. */
static gboolean lacks_gradient(const NrProbing *probing)
{
    return probing->loads && (!probing->gradient || probing->gradient->error > probing->tolerance ||
                              probing->loss_error > probing->loss_tolerance);
}

static void choose_directions(Series *series)
{
    NrProbeRound *round = &series->round;
    const NrProbing *probing = round->probing;
    const NrProblem *problem = probing->decomp->core->problem;
    gboolean exact = series->arithmetic.precision == 0;
    NrDual *dual = &round->dual;
    *dual = (NrDual){.inner = series->arithmetic};
    nr_rates_clear(&round->loads);
    nr_rates_clear(&round->frequencies);
    if (lacks_gradient(probing) && round->outcome == NR_OUTCOME_CUT) {
        nr_rates_init(&round->loads, problem, probing->loads, probing->first, probing->count,
                      exact);
        round->load_part = nr_dual_add_direction(dual, NR_EVENT_UP, round->loads.rates);
    }
    if (probing->frequencies) {
        nr_rates_init(&round->frequencies, problem, probing->frequencies, 0, probing->first, exact);
        round->failing_part = nr_dual_add_direction(dual, NR_EVENT_DOWN, round->frequencies.rates);
        round->working_part = nr_dual_add_direction(dual, NR_EVENT_UP, round->frequencies.rates);
    }
    dual->spare_bits = fmax(round->loads.bits, round->frequencies.bits);
    if (probing->decomp->mode == NR_DECOMP_EXACT) {
        nr_whole_numbers_clear(&series->whole_numbers);
        series->whole_numbers =
            nr_whole_numbers_choose(probing->decomp, dual->spare_bits, series->run);
        dual->inner = series->whole_numbers.arithmetic;
    }
    series->spec.arithmetic = nr_arithmetic_dual(dual);
}

/* An operation on dual numbers adds up to two products to a part. */
static void count_rounding(NrProbeRound *round, const NrPass *pass)
{
    const NrProblem *problem = round->probing->decomp->core->problem;
    guint precision = round->dual.inner.precision;
    round->rounding = precision ? ldexp(8 * nr_pass_operations(pass), -(int)precision) : 0;
    double input = nr_problem_input_error(problem);
    round->probing->rounding = fmax(round->probing->rounding, round->rounding + input);
}

/* With all probes down the target is cut off, so that is the whole weight. */
static void read_root(Series *series, const NrPass *pass)
{
    NrProbeRound *round = &series->round;
    gsize width = 0;
    g_autofree guint64 *cut = nr_pass_root_weight(pass, NR_OUTCOME_CUT, &width);
    g_auto(NrScaled) whole = nr_dual_part(&round->dual, cut, width, NR_DUAL_VALUE);
    if (series->arithmetic.precision == 0)
        mpz_set(round->denominator, whole.mantissa);
    round->slack = series->record.skipped / nr_probe_chance(round->probing->count) +
                   (series->arithmetic.underflows ? 2 * NR_SMALLEST_DOUBLE_RESULT : 0);
    count_rounding(round, pass);
    if (round->loads.rates)
        nr_load_reader_init(&series->load_reader, round, cut, width);
}

static void read_condition(guint component, const guint64 *given_down, const guint64 *given_up,
                           gsize width, gpointer data)
{
    Series *series = data;
    NrProbing *probing = series->round.probing;
    guint index = component - probing->first;
    if (component < probing->first)
        nr_load_reader_take(&series->load_reader, component, given_down, given_up, width);
    else if (series->readings[index].is_active)
        nr_probe_read(&series->round, &probing->probes[index], &series->readings[index], given_up,
                      width);
}

/* Exact results are each as long as the denominator, and may take more than the tables. */
static gsize result_bytes(const NrProbeRound *round)
{
    gsize numbers = (gsize)round->probing->count * (round->frequencies.rates ? 6 : 4) +
                    (round->loads.rates ? round->probing->first : 0);
    return numbers * mpz_size(round->denominator) * sizeof(mp_limb_t);
}

static gboolean descend(Series *series, NrPass *pass, GError **error)
{
    NrProbeRound *round = &series->round;
    if (!nr_run_reserve(series->run, result_bytes(round), error))
        return FALSE;
    guint first_wanted = round->loads.rates ? 0 : round->probing->first;
    gboolean done = nr_pass_backward(pass, round->outcome, first_wanted, read_condition, series);
    nr_run_release(series->run, result_bytes(round));
    count_rounding(round, pass);
    return done || nr_pass_explain(pass, error);
}

/* DEMAND is that of the round before. Where this one is sure not to meet it, it stays, and the way
 * down is saved. */
static gboolean make_round(Series *series, NrRoundDemand *demand, GError **error)
{
    NrProbeRound *round = &series->round;
    g_autoptr(NrPass) pass =
        nr_decomp_ascend(round->probing->decomp, series->run, series->spec, &series->record, error);
    if (!pass)
        return FALSE;
    read_root(series, pass);
    if (series->spec.threshold > 0 && round->slack > demand->best_case && !round->loads.rates)
        return TRUE;
    *demand = (NrRoundDemand){.best_case = INFINITY};
    gboolean done = descend(series, pass, error);
    if (done)
        nr_probes_judge(round, series->readings, demand);
    if (done && round->loads.rates)
        nr_load_reader_finish(&series->load_reader, demand);
    nr_load_reader_clear(&series->load_reader);
    return done;
}

static NrArithmetic more_precise(NrArithmetic arithmetic)
{
    g_assert(arithmetic.precision > 0);
    if (arithmetic.precision >= LAST_WIDE_PRECISION)
        return nr_arithmetic_exact();
    return nr_arithmetic_wide(arithmetic.underflows ? NR_FIRST_WIDE_PRECISION
                                                    : NR_PRECISION_GROWTH * arithmetic.precision);
}

/* Skips less if that can help, and else rounds less. */
static gboolean prepare_next_round(Series *series, double most_slack, GError **error)
{
    NrProbing *probing = series->round.probing;
    if (series->spec.threshold > 0 && series->record.skipped > 0 &&
        series->round.slack > most_slack)
        return nr_schedule_round(probing->decomp, series->run, &series->record,
                                 most_slack * nr_probe_chance(probing->count), &series->spec,
                                 error);
    series->spec.threshold = 0;
    series->arithmetic = more_precise(series->arithmetic);
    return TRUE;
}

static gboolean settle_by_outcome(Series *series, NrOutcome outcome, GError **error)
{
    NrProbing *probing = series->round.probing;
    gboolean has_work = probing->loads && outcome == NR_OUTCOME_CUT;
    for (guint index = 0; index < probing->count; index++) {
        NrProbe *probe = &probing->probes[index];
        probe->is_settled |= probe->is_certain && !probing->frequencies;
        series->readings[index].is_active = !probe->is_settled;
        has_work |= !probe->is_settled;
    }
    if (!has_work)
        return TRUE;
    series->round.outcome = outcome;
    for (NrRoundDemand demand = {.best_case = INFINITY};;) {
        choose_directions(series);
        if (!make_round(series, &demand, error))
            return FALSE;
        if (!demand.is_needed)
            return TRUE;
        if (!prepare_next_round(series, demand.most_slack, error))
            return FALSE;
    }
}

gboolean nr_probing_evaluate(NrProbing *probing, NrRun *run, GError **error)
{
    if (probing->count == 0)
        return TRUE;
    gboolean exact = probing->decomp->mode == NR_DECOMP_EXACT;
    double threshold = fmax(probing->first_threshold,
                            nr_first_threshold(probing->decomp) * nr_probe_chance(probing->count));
    g_autofree NrProbeReading *readings = g_new0(NrProbeReading, probing->count);
    Series series = {.round.probing = probing,
                     .run = run,
                     .arithmetic = exact ? nr_arithmetic_exact() : nr_arithmetic_double(),
                     .spec = {.threshold = exact ? 0 : threshold,
                              .for_gradient = TRUE,
                              .n_probes = probing->count,
                              .stage = "probing"},
                     .readings = readings};
    nr_pass_result_init(&series.record);
    mpz_init_set_ui(series.round.denominator, 1);
    gboolean done = settle_by_outcome(&series, NR_OUTCOME_CUT, error) &&
                    settle_by_outcome(&series, NR_OUTCOME_CONNECTED, error);
    nr_rates_clear(&series.round.loads);
    nr_rates_clear(&series.round.frequencies);
    nr_whole_numbers_clear(&series.whole_numbers);
    mpz_clear(series.round.denominator);
    nr_pass_result_clear(&series.record);
    return done;
}
