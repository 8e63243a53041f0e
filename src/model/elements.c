/* What the public API tells of a network's nodes, links and components. */
#include "model/network.h"

static NetrelWhatIf what_if_of(const NrElement *element)
{
    return element->is_down ? NETREL_WHAT_IF_DOWN : element->what_if;
}

static const guint *components_of(const NetrelNetwork *network, NetrelComponentKind kind,
                                  guint index, guint *count)
{
    const GArray *components =
        kind == NETREL_COMPONENT_LINK ? network->link_components : network->node_components;
    const guint first = nr_network_element(network, kind, index)->first_component;
    const gboolean is_last = index + 1 == nr_network_count(network, kind);
    const guint end =
        is_last ? components->len : nr_network_element(network, kind, index + 1)->first_component;
    *count = end - first;
    return &g_array_index(components, guint, first);
}

static mpq_srcptr value_of(const NrAmount *amount)
{
    return amount && amount->n_levels > 0 ? amount->levels[0].value : NULL;
}

static const NrComponent *component_at(const NetrelNetwork *network, guint component)
{
    return &g_array_index(network->components, NrComponent, component);
}

guint netrel_network_node_count(const NetrelNetwork *network)
{
    g_return_val_if_fail(network, 0);
    return nr_network_count(network, NETREL_COMPONENT_NODE);
}

const char *netrel_network_node_name(const NetrelNetwork *network, guint node)
{
    g_return_val_if_fail(node < netrel_network_node_count(network), NULL);
    return nr_network_node(network, node)->element.name;
}

guint netrel_network_node_need(const NetrelNetwork *network, guint node)
{
    g_return_val_if_fail(node < netrel_network_node_count(network), 0);
    return nr_network_node(network, node)->need;
}

guint netrel_network_node_component(const NetrelNetwork *network, guint node)
{
    g_return_val_if_fail(node < netrel_network_node_count(network), NETREL_NONE);
    return nr_network_node(network, node)->element.component;
}

const guint *netrel_network_node_needs(const NetrelNetwork *network, guint node, guint *count)
{
    *count = 0;
    g_return_val_if_fail(node < netrel_network_node_count(network), NULL);
    return components_of(network, NETREL_COMPONENT_NODE, node, count);
}

NetrelWhatIf netrel_network_node_what_if(const NetrelNetwork *network, guint node)
{
    g_return_val_if_fail(node < netrel_network_node_count(network), NETREL_WHAT_IF_NONE);
    return what_if_of(&nr_network_node(network, node)->element);
}

gboolean netrel_network_node_position(const NetrelNetwork *network, guint node, double *x,
                                      double *y, gboolean *geographic)
{
    g_return_val_if_fail(node < netrel_network_node_count(network), FALSE);
    const NrNetworkNode *placed = nr_network_node(network, node);
    *x = placed->x;
    *y = placed->y;
    *geographic = placed->place == NR_PLACE_GLOBE;
    return placed->place != NR_PLACE_NONE;
}

mpq_srcptr netrel_network_node_load(const NetrelNetwork *network, guint node)
{
    g_return_val_if_fail(node < netrel_network_node_count(network), NULL);
    return value_of(nr_network_node(network, node)->load);
}

mpq_srcptr netrel_network_node_customers(const NetrelNetwork *network, guint node)
{
    g_return_val_if_fail(node < netrel_network_node_count(network), NULL);
    return value_of(nr_network_node(network, node)->customers);
}

guint netrel_network_link_count(const NetrelNetwork *network)
{
    g_return_val_if_fail(network, 0);
    return nr_network_count(network, NETREL_COMPONENT_LINK);
}

guint netrel_network_arc_count(const NetrelNetwork *network)
{
    guint count = 0;
    for (guint link = 0; link < netrel_network_link_count(network); link++)
        count += nr_network_link(network, link)->is_arc;
    return count;
}

guint netrel_network_out_of_service_count(const NetrelNetwork *network)
{
    guint count = 0;
    for (guint link = 0; link < netrel_network_link_count(network); link++)
        count += nr_network_link(network, link)->is_out_of_service;
    return count;
}

const char *netrel_network_link_name(const NetrelNetwork *network, guint link)
{
    g_return_val_if_fail(link < netrel_network_link_count(network), NULL);
    return nr_network_link(network, link)->element.name;
}

guint netrel_network_link_from(const NetrelNetwork *network, guint link)
{
    g_return_val_if_fail(link < netrel_network_link_count(network), NETREL_NONE);
    return nr_network_link(network, link)->from;
}

guint netrel_network_link_to(const NetrelNetwork *network, guint link)
{
    g_return_val_if_fail(link < netrel_network_link_count(network), NETREL_NONE);
    return nr_network_link(network, link)->to;
}

gboolean netrel_network_link_is_arc(const NetrelNetwork *network, guint link)
{
    g_return_val_if_fail(link < netrel_network_link_count(network), FALSE);
    return nr_network_link(network, link)->is_arc;
}

gboolean netrel_network_link_is_out_of_service(const NetrelNetwork *network, guint link)
{
    g_return_val_if_fail(link < netrel_network_link_count(network), FALSE);
    return nr_network_link(network, link)->is_out_of_service;
}

guint netrel_network_link_component(const NetrelNetwork *network, guint link)
{
    g_return_val_if_fail(link < netrel_network_link_count(network), NETREL_NONE);
    return nr_network_link(network, link)->element.component;
}

NetrelWhatIf netrel_network_link_what_if(const NetrelNetwork *network, guint link)
{
    g_return_val_if_fail(link < netrel_network_link_count(network), NETREL_WHAT_IF_NONE);
    return what_if_of(&nr_network_link(network, link)->element);
}

const guint *netrel_network_link_needs(const NetrelNetwork *network, guint link, guint *count)
{
    *count = 0;
    g_return_val_if_fail(link < netrel_network_link_count(network), NULL);
    return components_of(network, NETREL_COMPONENT_LINK, link, count);
}

guint netrel_network_link_level_count(const NetrelNetwork *network, guint link)
{
    g_return_val_if_fail(link < netrel_network_link_count(network), 0);
    const NrAmount *capacity = nr_network_link(network, link)->capacity;
    return capacity ? capacity->n_levels : 0;
}

mpq_srcptr netrel_network_link_level(const NetrelNetwork *network, guint link, guint level)
{
    g_return_val_if_fail(level < netrel_network_link_level_count(network, link), NULL);
    return nr_network_link(network, link)->capacity->levels[level].value;
}

mpq_srcptr netrel_network_link_level_probability(const NetrelNetwork *network, guint link,
                                                 guint level)
{
    g_return_val_if_fail(level < netrel_network_link_level_count(network, link), NULL);
    return nr_network_link(network, link)->capacity->levels[level].probability;
}

guint netrel_network_component_count(const NetrelNetwork *network)
{
    g_return_val_if_fail(network, 0);
    return network->components->len;
}

const char *netrel_network_component_name(const NetrelNetwork *network, guint component)
{
    g_return_val_if_fail(component < netrel_network_component_count(network), NULL);
    return component_at(network, component)->name;
}

NetrelComponentKind netrel_network_component_kind(const NetrelNetwork *network, guint component)
{
    g_return_val_if_fail(component < netrel_network_component_count(network),
                         NETREL_COMPONENT_LINK);
    if (component < network->kind_ends[NETREL_COMPONENT_LINK])
        return NETREL_COMPONENT_LINK;
    return component < network->kind_ends[NETREL_COMPONENT_NODE] ? NETREL_COMPONENT_NODE
                                                                 : NETREL_COMPONENT_GROUP;
}

mpq_srcptr netrel_network_component_fail(const NetrelNetwork *network, guint component)
{
    g_return_val_if_fail(component < netrel_network_component_count(network), NULL);
    if (component_at(network, component)->step_to)
        return component_at(network, component)->step_to->below;
    const NrFailure *failure = component_at(network, component)->element->failure;
    return failure ? failure->fail : NULL;
}

mpq_srcptr netrel_network_component_frequency(const NetrelNetwork *network, guint component)
{
    g_return_val_if_fail(component < netrel_network_component_count(network), NULL);
    const NrFailure *failure = component_at(network, component)->element->failure;
    return failure && !network->mission_seconds ? failure->frequency : NULL;
}
