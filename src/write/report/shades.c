#include "write/report/shades.h"

#include "base/logarithm.h"

static guint8 shade_of(double log_share)
{
    static const double limits[] = {0.001, 0.01, 0.1, 0.3};
    if (isinf(log_share))
        return 0;
    guint8 shade = 1;
    for (gsize i = 0; i < G_N_ELEMENTS(limits); i++)
        if (log_share >= log10(limits[i]) - 1e-12)
            shade++;
    return shade;
}

guint8 *nr_shades_by_criticality(const NrRankedParts *ranking)
{
    guint count = netrel_network_component_count(ranking->network);
    guint8 *shades = g_new0(guint8, count + 1);
    mpq_t value;
    mpq_init(value);
    for (guint component = 0; component < count; component++)
        if (ranking->criticality(ranking->data, component, value))
            shades[component] = shade_of(nr_log10(value));
    mpq_clear(value);
    return shades;
}

/* The logarithm of the sum of two numbers, from theirs; that of TERM is finite. */
static double log_sum(double sum, double term)
{
    return MAX(sum, term) + log10(1 + pow(10, -fabs(sum - term)));
}

guint8 *nr_shades_by_cuts(const NetrelNetwork *network, const NrWeakPoints *weak)
{
    guint count = netrel_network_component_count(network);
    guint8 *shades = g_new0(guint8, count + 1);
    g_autofree double *sums = g_new(double, count);
    for (guint component = 0; component < count; component++)
        sums[component] = -INFINITY;
    double total = -INFINITY;
    for (guint i = 0; i < weak->single_points->len; i++) {
        guint component = g_array_index(weak->single_points, guint, i);
        sums[component] = nr_log10(netrel_network_component_fail(network, component));
        total = log_sum(total, sums[component]);
    }
    for (guint i = 0; i < weak->cuts->len; i++) {
        const NrRankedCut *cut = weak->cuts->pdata[i];
        if (cut->order < 2)
            continue;
        double term = nr_log10(cut->probability);
        total = log_sum(total, term);
        for (guint member = 0; member < cut->order; member++)
            sums[cut->components[member]] = log_sum(sums[cut->components[member]], term);
    }
    for (guint component = 0; component < count && !isinf(total); component++)
        shades[component] = shade_of(sums[component] - total);
    return shades;
}
