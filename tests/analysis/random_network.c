#include "analysis/random_network.h"

#include "support/reports.h"

static void append_data(GString *text, GRand *random, gboolean repairable)
{
    static const char *const specials[] = {"0", "1", "1e-200", "1/2"};
    int a = g_rand_int_range(random, 1, 30);
    int b = g_rand_int_range(random, 1, 30);
    if (repairable)
        g_string_append_printf(text, " mttf=%d mttr=%d\n", 3 * a, b);
    else if (a <= 6)
        g_string_append_printf(text, " fail=%s\n", specials[b % 4]);
    else
        g_string_append_printf(text, " fail=%d/%d\n", b, a + b);
}

static char *random_text(guint seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    gboolean repairable = seed % 2;
    int n_nodes = g_rand_int_range(random, 3, 6);
    GString *text = g_string_new("source n0\ntarget n1\nnode n0\nnode n1\n");
    if (seed % 5 == 0)
        g_string_append(text, "source n2\n");
    for (int link = g_rand_int_range(random, 4, 8); link >= 0; link--) {
        int from = g_rand_int_range(random, 0, n_nodes);
        int to = g_rand_int_range(random, 0, n_nodes);
        gboolean arc = seed % 3 == 0 && g_rand_boolean(random);
        g_string_append_printf(text, "%s n%d n%d name=e%d", arc ? "arc" : "edge", from, to, link);
        append_data(text, random, repairable);
    }
    if (g_rand_boolean(random)) {
        g_string_append_printf(text, "node n%d", g_rand_int_range(random, 0, n_nodes));
        append_data(text, random, repairable);
    }
    if (g_rand_boolean(random))
        append_data(g_string_append(text, "group g e0 e1"), random, repairable);
    if (seed % 7 == 0)
        g_string_append(text, "node n1 need=2\n");
    return g_string_free(text, FALSE);
}

NetrelNetwork *random_network_with(guint seed, const char *more)
{
    g_autofree char *links = random_text(seed);
    g_autofree char *text = g_strconcat(links, more, NULL);
    NetrelBuilder *builder = netrel_builder_new();
    if (seed % 11 < 2)
        netrel_builder_add_what_if(builder, "e2",
                                   seed % 11 ? NETREL_WHAT_IF_UP : NETREL_WHAT_IF_DOWN);
    return network_built_by(builder, text);
}
