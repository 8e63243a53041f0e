#include "engine/decomp/modular/whole_numbers.h"

#include "engine/decomp/modular/choice.h"

NrWholeNumbers nr_whole_numbers_choose(const NrDecomp *decomp, double extra_bits, NrRun *run)
{
    g_auto(NrModularChoice) choice = nr_modular_choice_make_for_gradient(decomp->plan);
    double count = nr_moduli_needed(nr_plan_bits(decomp->core) + extra_bits + 1);
    if (count > NR_MOST_MODULI ||
        (choice.plain_cost <= choice.modular_cost && !nr_run_options(run)->low_thresholds))
        return (NrWholeNumbers){.arithmetic = nr_arithmetic_exact()};
    NrModuli *moduli = nr_moduli_new((guint)count);
    NrLanes *lanes = nr_lanes_new(moduli->values, moduli->count);
    lanes->all = moduli;
    return (NrWholeNumbers){nr_arithmetic_modular(lanes), moduli, lanes};
}

void nr_whole_numbers_clear(NrWholeNumbers *numbers)
{
    g_clear_pointer(&numbers->lanes, nr_lanes_free);
    g_clear_pointer(&numbers->moduli, nr_moduli_free);
}
