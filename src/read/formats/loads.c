#include "read/formats/loads.h"

#include "base/spelling.h"

struct NrLoads {
    GArray *sums; /* of mpq_t, by node */
};

NrLoads *nr_loads_new(void)
{
    NrLoads *loads = g_new(NrLoads, 1);
    loads->sums = g_array_new(FALSE, FALSE, sizeof(mpq_t));
    g_array_set_clear_func(loads->sums, (GDestroyNotify)mpq_clear);
    return loads;
}

void nr_loads_free(NrLoads *loads)
{
    g_array_unref(loads->sums);
    g_free(loads);
}

mpq_ptr nr_load_of(NrLoads *loads, guint node)
{
    for (guint next = loads->sums->len; next <= node; next++)
        mpq_init(g_array_index(g_array_set_size(loads->sums, next + 1), mpq_t, next));
    return g_array_index(loads->sums, mpq_t, node);
}

void nr_loads_add(NrLoads *loads, guint node, mpq_srcptr load)
{
    mpq_ptr sum = nr_load_of(loads, node);
    mpq_add(sum, sum, load);
}

void nr_loads_report(const NrLoads *loads, NetrelBuilder *builder)
{
    for (guint node = 0; node < loads->sums->len; node++) {
        mpq_srcptr sum = g_array_index(loads->sums, mpq_t, node);
        g_autofree char *text = mpq_sgn(sum) > 0 ? nr_spell_exactly(sum) : NULL;
        if (text)
            nr_builder_set(builder, NETREL_COMPONENT_NODE, node, "load", text);
    }
}
