#include "engine/decomp/core.h"

#include "engine/decomp/canonical.h"
#include "engine/decomp/relevant.h"

#include <math.h>

static NrEnds end_at(const NrLink *link, guint node)
{
    if (!link->directed)
        return NR_END_IN + NR_END_OUT;
    return node == link->from ? NR_END_OUT : NR_END_IN;
}

static double denominator_bits(mpq_srcptr probability)
{
    long exponent = 0;
    double mantissa = mpz_get_d_2exp(&exponent, mpq_denref(probability));
    return (double)exponent + log2(mantissa);
}

static void count_link(NrCore *core, guint number)
{
    const NrLink *link = &core->problem->links[number];
    core->ends[link->from] += end_at(link, link->from);
    core->ends[link->to] += end_at(link, link->to);
    core->has_arcs |= link->directed;
    core->most_components = MAX(core->most_components, link->n_components);
    for (guint i = 0; i < link->n_components; i++) {
        guint component = nr_link_components(core->problem, link)[i];
        NrEnds *ends = &core->ends[nr_core_shared_component(core, component)];
        if (*ends == 0) {
            core->owner[component] = number;
            core->bits[number] += denominator_bits(core->problem->fail[component]);
        }
        core->has_shared_components |= *ends != 0;
        *ends += NR_END_OUT;
    }
}

NrCore *nr_core_new(const NrProblem *problem, gboolean keep_certain)
{
    g_autoptr(NrProblem) relevant = nr_relevant_links(problem, keep_certain);
    NrCore *core = g_new0(NrCore, 1);
    core->problem = nr_canonical(relevant);
    core->n_items = core->problem->n_nodes + problem->n_components;
    core->ends = g_new0(NrEnds, core->n_items);
    core->owner = g_new(guint, problem->n_components);
    for (guint component = 0; component < problem->n_components; component++)
        core->owner[component] = NETREL_NONE;
    core->bits = g_new0(double, core->problem->n_links);
    for (guint link = 0; link < core->problem->n_links; link++)
        count_link(core, link);
    return core;
}

void nr_core_free(NrCore *core)
{
    if (!core)
        return;
    nr_problem_free(core->problem);
    g_free(core->ends);
    g_free(core->owner);
    g_free(core->bits);
    g_free(core);
}

guint nr_core_link_items(const NrCore *core, guint link, NrEntry *entries)
{
    const NrLink *ends = &core->problem->links[link];
    guint low = MIN(ends->from, ends->to);
    guint high = MAX(ends->from, ends->to);
    entries[0] = (NrEntry){low, 0, end_at(ends, low)};
    entries[1] = (NrEntry){high, 0, end_at(ends, high)};
    guint count = 2;
    for (guint i = 0; i < ends->n_components; i++) {
        guint component = nr_link_components(core->problem, ends)[i];
        if (nr_core_is_shared(core, component))
            entries[count++] = (NrEntry){nr_core_shared_component(core, component), 0, NR_END_OUT};
    }
    return count;
}
