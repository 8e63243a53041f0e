#include "support/describe.h"

#include <stdlib.h>

static void append_fraction(GString *out, const char *before, mpq_srcptr value)
{
    char *text = mpq_get_str(NULL, 10, value);
    g_string_append(g_string_append(out, before), text);
    free(text);
}

static void append_data(GString *out, const NetrelNetwork *network, guint component)
{
    mpq_srcptr fail = netrel_network_component_fail(network, component);
    mpq_srcptr frequency = netrel_network_component_frequency(network, component);
    if (fail)
        append_fraction(out, " ", fail);
    else
        g_string_append(out, " ?");
    if (frequency)
        append_fraction(out, " @", frequency);
}

static int compare_texts(gconstpointer a, gconstpointer b)
{
    return g_strcmp0(*(char *const *)a, *(char *const *)b);
}

/* The order of nodes and groups is not part of the description. */
static void append_sorted(GString *out, GPtrArray *texts, const char *before)
{
    g_ptr_array_sort(texts, compare_texts);
    for (guint i = 0; i < texts->len; i++)
        g_string_append(g_string_append(out, before), texts->pdata[i]);
}

static void append_link(GString *out, const NetrelNetwork *network, guint link)
{
    g_string_append_printf(
        out, "%s%s %s%c%s", link ? "; " : "", netrel_network_link_name(network, link),
        netrel_network_node_name(network, netrel_network_link_from(network, link)),
        netrel_network_link_is_arc(network, link) ? '>' : '-',
        netrel_network_node_name(network, netrel_network_link_to(network, link)));
    const guint own = netrel_network_link_component(network, link);
    if (own != NETREL_NONE)
        append_data(out, network, own);
    if (netrel_network_link_what_if(network, link) == NETREL_WHAT_IF_DOWN)
        g_string_append(out, " down");
    guint count = 0;
    const guint *components = netrel_network_link_needs(network, link, &count);
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (guint i = 0; i < count; i++)
        if (components[i] != own)
            g_ptr_array_add(names, (gpointer)netrel_network_component_name(network, components[i]));
    append_sorted(out, names, " +");
}

char *describe_network(const NetrelNetwork *network)
{
    GString *out = g_string_new(NULL);
    for (guint link = 0; link < netrel_network_link_count(network); link++)
        append_link(out, network, link);
    g_autoptr(GPtrArray) others = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < netrel_network_component_count(network); i++)
        if (netrel_network_component_kind(network, i) != NETREL_COMPONENT_LINK) {
            GString *text = g_string_new(netrel_network_component_name(network, i));
            append_data(text, network, i);
            g_ptr_array_add(others, g_string_free(text, FALSE));
        }
    for (guint node = 0; node < netrel_network_node_count(network); node++)
        if (netrel_network_node_need(network, node) > 1)
            g_ptr_array_add(others,
                            g_strdup_printf("%s needs %u", netrel_network_node_name(network, node),
                                            netrel_network_node_need(network, node)));
    append_sorted(out, others, "; ");
    for (guint i = 0; i < netrel_network_source_count(network); i++)
        g_string_append_printf(
            out, "; source %s",
            netrel_network_node_name(network, netrel_network_source(network, i)));
    for (guint i = 0; i < netrel_network_target_count(network); i++)
        g_string_append_printf(
            out, "; target %s",
            netrel_network_node_name(network, netrel_network_target_at(network, i)));
    return g_string_free(out, FALSE);
}
