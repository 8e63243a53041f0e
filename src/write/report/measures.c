#include "write/report/measures.h"

#include "model/network.h"

const NrMeasureText nr_measure_texts[NR_MEASURE_COUNT] = {
    [NETREL_MEASURE_BIRNBAUM] = {"birnbaum", "Birnbaum", "Q1 - Q0",
                                 "The chance that it alone decides whether the connection works."},
    [NETREL_MEASURE_CRITICALITY] = {"criticality", "Criticality", "q (Q1 - Q0) / Q",
                                    "The share of Q that would go if it never failed. Many tools "
                                    "call this Fussell-Vesely."},
    [NETREL_MEASURE_DIAGNOSIS] = {"diagnosis", "Diagnosis", "q Q1 / Q",
                                  "The chance that it is down when the connection is. Some "
                                  "tools call this Fussell-Vesely."},
    [NETREL_MEASURE_RAW] = {"raw", "RAW", "Q1 / Q",
                            "Risk achievement worth: how many times larger Q is while it is down."},
    [NETREL_MEASURE_RRW] = {"rrw", "RRW", "Q / Q0",
                            "Risk reduction worth: how many times smaller Q would be if it never "
                            "failed."},
};

const char *nr_component_kind_name(const NetrelNetwork *network, guint component)
{
    return nr_kind_name(netrel_network_component_kind(network, component));
}

guint nr_component_element_index(const NetrelNetwork *network, guint component)
{
    const NrElement *element = g_array_index(network->components, NrComponent, component).element;
    NetrelComponentKind kind = netrel_network_component_kind(network, component);
    if (kind == NETREL_COMPONENT_LINK)
        return (guint)((const NrNetworkLink *)element - nr_network_link(network, 0));
    if (kind == NETREL_COMPONENT_NODE)
        return (guint)((const NrNetworkNode *)element - nr_network_node(network, 0));
    return NETREL_NONE;
}

gboolean nr_link_has_component(const NetrelNetwork *network, guint link, guint component)
{
    guint count = 0;
    const guint *components = netrel_network_link_needs(network, link, &count);
    for (guint i = 0; i < count; i++)
        if (components[i] == component)
            return TRUE;
    return FALSE;
}
