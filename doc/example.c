/* Builds the bridge in memory and prints its unreliability, 269/12500.
 *
 *     cc example.c $(pkg-config --cflags --libs netrel)
 */
#include <netrel/netrel.h>

static NetrelNetwork *build_bridge(GError **error)
{
    static const char *const ends[][2] = {
        {"s", "a"}, {"s", "b"}, {"a", "b"}, {"a", "t"}, {"b", "t"},
    };
    g_autoptr(NetrelBuilder) builder = netrel_builder_new();
    netrel_builder_add_source(builder, "s");
    netrel_builder_set_target(builder, "t");
    for (gsize i = 0; i < G_N_ELEMENTS(ends); i++)
        if (!netrel_builder_add_edge(builder, ends[i][0], ends[i][1], "fail=0.1", error))
            return NULL;
    return netrel_builder_finish(builder, NETREL_REQUIRE_ALL, error);
}

int main(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(NetrelNetwork) network = build_bridge(&error);
    g_autoptr(NetrelResult) result = network ? netrel_evaluate(network, NULL, &error) : NULL;
    if (!result) {
        g_printerr("%s\n", error->message);
        return 1;
    }
    gmp_printf("%Qd\n", netrel_result_unreliability(result));
    return 0;
}
