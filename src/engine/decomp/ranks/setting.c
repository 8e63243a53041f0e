#include "engine/decomp/ranks/setting.h"

static const NrStates *const kinds_of_states[] = {&nr_partition_states,
                                                  &nr_waiting_partition_states,
                                                  &nr_spanning_partition_states, &nr_reach_states};

/* An arithmetic is plain numbers, perhaps within dual numbers, perhaps within guided ones. */
typedef struct {
    guint states;
    gboolean for_gradient;
    double threshold;
    gboolean is_guided;
    guint n_directions;
    guint precision;
    gboolean underflows;
    guint n_lanes;
} Description;

static NrArithmetic numbers_of(const Description *description, const NrLanes *lanes)
{
    if (description->precision == 0)
        return lanes ? nr_arithmetic_modular(lanes) : nr_arithmetic_exact();
    return description->underflows ? nr_arithmetic_double()
                                   : nr_arithmetic_wide(description->precision);
}

void nr_setting_send(NrRanks *ranks, const NrSolver *solver)
{
    const NrArithmetic *numbers = solver->guide ? &solver->guide->inner : &solver->arithmetic;
    const NrDual *dual = NULL;
    /* An arithmetic has no tag for its kind, but each kind has an `add` of its own. */
    if (numbers->add == nr_arithmetic_dual(&(NrDual){.n_directions = 1}).add) {
        dual = numbers->context;
        numbers = &dual->inner;
    }
    const NrLanes *lanes =
        numbers->add == nr_arithmetic_modular(NULL).add ? numbers->context : NULL;
    Description description = {.for_gradient = solver->for_gradient,
                               .threshold = solver->threshold,
                               .is_guided = solver->guide != NULL,
                               .n_directions = dual ? dual->n_directions : 0,
                               .precision = numbers->precision,
                               .underflows = numbers->underflows,
                               .n_lanes = lanes ? lanes->count : 0};
    g_assert(numbers_of(&description, lanes).add_product == numbers->add_product);
    while (kinds_of_states[description.states] != solver->states)
        description.states++;
    nr_ranks_broadcast(ranks, &description, sizeof description);
    g_autofree guint64 *moduli = g_new(guint64, description.n_lanes);
    for (guint lane = 0; lanes && lane < lanes->count; lane++)
        moduli[lane] = (guint64)lanes->moduli[lane];
    nr_ranks_broadcast(ranks, moduli, description.n_lanes * sizeof *moduli);
}

void nr_setting_receive(NrRanks *ranks, NrRun *run, NrSetting *setting)
{
    Description description = {0};
    nr_ranks_broadcast(ranks, &description, sizeof description);
    g_autofree guint64 *moduli = g_new(guint64, description.n_lanes);
    nr_ranks_broadcast(ranks, moduli, description.n_lanes * sizeof *moduli);
    *setting = (NrSetting){.solver = {.budget.run = run,
                                      .states = kinds_of_states[description.states],
                                      .for_gradient = description.for_gradient,
                                      .threshold = description.threshold,
                                      .reporter = run},
                           .lanes = moduli ? nr_lanes_new(moduli, description.n_lanes) : NULL};
    setting->dual = (NrDual){.inner = numbers_of(&description, setting->lanes),
                             .n_directions = description.n_directions};
    setting->guide.inner = nr_arithmetic_dual(&setting->dual);
    setting->solver.arithmetic =
        description.is_guided ? nr_arithmetic_guided(&setting->guide) : setting->guide.inner;
}

void nr_setting_clear(NrSetting *setting)
{
    g_clear_pointer(&setting->lanes, nr_lanes_free);
    g_autoptr(GError) failure = atomic_exchange(&setting->solver.budget.failure, NULL);
}
