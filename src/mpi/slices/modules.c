#include "mpi/slices/modules.h"

#include "base/bits.h"
#include "graph/simplify.h"

static void complement(mpq_ptr probability)
{
    mpz_sub(mpq_numref(probability), mpq_denref(probability), mpq_numref(probability));
}

static mpq_srcptr fail_of(const NrModules *modules, const NrProblem *problem, guint component)
{
    guint first_gate = modules->reduction->first_gate;
    return component < first_gate ? problem->fail[component]
                                  : modules->gate_fail[component - first_gate];
}

/* A gate feeds one other at most, so its number can go once used: a long chain would otherwise
 * take quadratic memory. */
static void multiply_by_input(NrModules *modules, const NrProblem *problem, const NrGate *gate,
                              guint input, mpq_ptr product)
{
    mpq_t factor;
    mpq_init(factor);
    if (nr_reduction_gate(modules->reduction, input))
        mpq_swap(factor, modules->gate_fail[input - modules->reduction->first_gate]);
    else
        mpq_set(factor, problem->fail[input]);
    if (!gate->parallel)
        complement(factor);
    mpq_mul(product, product, factor);
    mpq_clear(factor);
}

static void weigh_gates(NrModules *modules, const NrProblem *problem)
{
    const GArray *gates = modules->reduction->gates;
    modules->gate_fail = g_new(mpq_t, gates->len);
    for (guint i = 0; i < gates->len; i++) {
        const NrGate *gate = &g_array_index(gates, NrGate, i);
        mpq_ptr fail = modules->gate_fail[i];
        mpq_init(fail);
        mpq_set_ui(fail, 1, 1);
        multiply_by_input(modules, problem, gate, gate->inputs[0], fail);
        multiply_by_input(modules, problem, gate, gate->inputs[1], fail);
        if (!gate->parallel)
            complement(fail);
    }
}

NrModules *nr_modules_new(const NrProblem *problem)
{
    g_autoptr(NrProblem) simple = nr_simplify(problem);
    if (simple->n_links == 0 || nr_problem_target(simple) == simple->sources[0])
        return NULL;
    NrModules *modules = g_new(NrModules, 1);
    modules->reduction = nr_reduce(simple, TRUE);
    weigh_gates(modules, problem);
    const NrSubproblem *core = modules->reduction->core;
    modules->problem = core->problem;
    for (guint module = 0; module < core->problem->n_components; module++)
        core->problem->fail[module] = fail_of(modules, problem, core->components[module]);
    return modules;
}

void nr_modules_free(NrModules *modules)
{
    if (!modules)
        return;
    for (guint i = 0; i < modules->reduction->gates->len; i++)
        mpq_clear(modules->gate_fail[i]);
    g_free(modules->gate_fail);
    nr_reduction_free(modules->reduction);
    g_free(modules);
}

GArray *nr_modules_members(const NrModules *modules, guint module)
{
    GArray *members = g_array_new(FALSE, FALSE, sizeof(guint));
    g_array_append_val(members, modules->reduction->core->components[module]);
    for (guint i = 0; i < members->len;) {
        guint *member = &g_array_index(members, guint, i);
        const NrGate *gate = nr_reduction_gate(modules->reduction, *member);
        if (gate) {
            *member = gate->inputs[0];
            g_array_append_val(members, gate->inputs[1]);
        } else {
            i++;
        }
    }
    g_array_sort(members, nr_compare_numbers);
    return members;
}
