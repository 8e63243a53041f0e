#include "model/network.h"

enum {
    TEXT_CHUNK_BYTES = 1000
};

NetrelNetwork *nr_network_new(void)
{
    NetrelNetwork *network = g_new0(NetrelNetwork, 1);
    g_atomic_ref_count_init(&network->references);
    network->elements[NETREL_COMPONENT_LINK] = g_array_new(FALSE, FALSE, sizeof(NrNetworkLink));
    network->elements[NETREL_COMPONENT_NODE] = g_array_new(FALSE, FALSE, sizeof(NrNetworkNode));
    network->elements[NETREL_COMPONENT_GROUP] = g_array_new(FALSE, FALSE, sizeof(NrElement));
    network->members = g_array_new(FALSE, FALSE, sizeof(NrMember));
    network->link_components = g_array_sized_new(FALSE, FALSE, sizeof(guint), 1);
    network->node_components = g_array_sized_new(FALSE, FALSE, sizeof(guint), 1);
    network->sources = g_array_new(FALSE, FALSE, sizeof(guint));
    network->target = NETREL_NONE;
    network->components = g_array_new(FALSE, FALSE, sizeof(NrComponent));
    network->node_ids = nr_pool_new();
    network->group_names = nr_pool_new();
    network->labels = nr_pool_new();
    network->link_names = nr_pool_new();
    network->label_owners = g_array_new(FALSE, FALSE, sizeof(guint));
    network->texts = g_string_chunk_new(TEXT_CHUNK_BYTES);
    network->failures = nr_failure_store_new();
    return network;
}

NetrelNetwork *netrel_network_ref(NetrelNetwork *network)
{
    g_atomic_ref_count_inc(&network->references);
    return network;
}

void netrel_network_unref(NetrelNetwork *network)
{
    if (!network || !g_atomic_ref_count_dec(&network->references))
        return;
    for (guint kind = 0; kind < NR_N_KINDS; kind++)
        g_array_unref(network->elements[kind]);
    g_array_unref(network->members);
    g_array_unref(network->link_components);
    g_array_unref(network->node_components);
    g_array_unref(network->sources);
    g_array_unref(network->components);
    nr_pool_free(network->node_ids);
    nr_pool_free(network->group_names);
    nr_pool_free(network->labels);
    nr_pool_free(network->link_names);
    g_array_unref(network->label_owners);
    g_string_chunk_free(network->texts);
    nr_failure_store_free(network->failures);
    g_bytes_unref(network->contents);
    g_free(network->file_name);
    g_free(network->data_origin);
    g_free(network->unread_keys);
    g_free(network);
}

const char *nr_kind_name(NetrelComponentKind kind)
{
    static const char *const names[NR_N_KINDS] = {"link", "node", "group"};
    return names[kind];
}

const char *nr_network_prefixed(NetrelNetwork *network, const char *prefix, const char *name)
{
    g_autofree char *text = g_strconcat(prefix, name, NULL);
    return g_string_chunk_insert(network->texts, text);
}

static const NrNetworkNode *node_at(const NetrelNetwork *network, guint node)
{
    g_assert(node < netrel_network_node_count(network));
    return nr_network_node(network, node);
}

static const NrNetworkLink *link_at(const NetrelNetwork *network, guint link)
{
    g_assert(link < netrel_network_link_count(network));
    return nr_network_link(network, link);
}

static const NrComponent *component_at(const NetrelNetwork *network, guint component)
{
    g_assert(component < network->components->len);
    return &g_array_index(network->components, NrComponent, component);
}

static NetrelWhatIf what_if_of(const NrElement *element)
{
    return element->is_down ? NETREL_WHAT_IF_DOWN : element->what_if;
}

static const guint *needs_of(const NetrelNetwork *network, NetrelComponentKind kind, guint index,
                             guint *count)
{
    g_assert(index < nr_network_count(network, kind));
    const GArray *components =
        kind == NETREL_COMPONENT_LINK ? network->link_components : network->node_components;
    const guint first = nr_network_element(network, kind, index)->first_component;
    const gboolean is_last = index + 1 == nr_network_count(network, kind);
    *count = (is_last ? components->len
                      : nr_network_element(network, kind, index + 1)->first_component) -
             first;
    return &g_array_index(components, guint, first);
}

guint netrel_network_node_count(const NetrelNetwork *network)
{
    return nr_network_count(network, NETREL_COMPONENT_NODE);
}

const char *netrel_network_node_name(const NetrelNetwork *network, guint node)
{
    return node_at(network, node)->element.name;
}

guint netrel_network_node_need(const NetrelNetwork *network, guint node)
{
    return node_at(network, node)->need;
}

guint netrel_network_node_component(const NetrelNetwork *network, guint node)
{
    return node_at(network, node)->element.component;
}

const guint *netrel_network_node_needs(const NetrelNetwork *network, guint node, guint *count)
{
    return needs_of(network, NETREL_COMPONENT_NODE, node, count);
}

NetrelWhatIf netrel_network_node_what_if(const NetrelNetwork *network, guint node)
{
    return what_if_of(&node_at(network, node)->element);
}

gboolean netrel_network_node_position(const NetrelNetwork *network, guint node, double *x,
                                      double *y, gboolean *geographic)
{
    const NrNetworkNode *placed = node_at(network, node);
    *x = placed->x;
    *y = placed->y;
    *geographic = placed->place == NR_PLACE_GLOBE;
    return placed->place != NR_PLACE_NONE;
}

guint netrel_network_link_count(const NetrelNetwork *network)
{
    return nr_network_count(network, NETREL_COMPONENT_LINK);
}

const char *netrel_network_link_name(const NetrelNetwork *network, guint link)
{
    return link_at(network, link)->element.name;
}

guint netrel_network_link_from(const NetrelNetwork *network, guint link)
{
    return link_at(network, link)->from;
}

guint netrel_network_link_to(const NetrelNetwork *network, guint link)
{
    return link_at(network, link)->to;
}

gboolean netrel_network_link_is_arc(const NetrelNetwork *network, guint link)
{
    return link_at(network, link)->is_arc;
}

guint netrel_network_link_component(const NetrelNetwork *network, guint link)
{
    return link_at(network, link)->element.component;
}

NetrelWhatIf netrel_network_link_what_if(const NetrelNetwork *network, guint link)
{
    return what_if_of(&link_at(network, link)->element);
}

const guint *netrel_network_link_needs(const NetrelNetwork *network, guint link, guint *count)
{
    return needs_of(network, NETREL_COMPONENT_LINK, link, count);
}

guint netrel_network_component_count(const NetrelNetwork *network)
{
    return network->components->len;
}

const char *netrel_network_component_name(const NetrelNetwork *network, guint component)
{
    return component_at(network, component)->name;
}

NetrelComponentKind netrel_network_component_kind(const NetrelNetwork *network, guint component)
{
    if (component < network->kind_ends[NETREL_COMPONENT_LINK])
        return NETREL_COMPONENT_LINK;
    return component < network->kind_ends[NETREL_COMPONENT_NODE] ? NETREL_COMPONENT_NODE
                                                                 : NETREL_COMPONENT_GROUP;
}

mpq_srcptr netrel_network_component_fail(const NetrelNetwork *network, guint component)
{
    const NrFailure *failure = component_at(network, component)->element->failure;
    return failure ? failure->fail : NULL;
}

mpq_srcptr netrel_network_component_frequency(const NetrelNetwork *network, guint component)
{
    const NrFailure *failure = component_at(network, component)->element->failure;
    return failure && !network->mission_seconds ? failure->frequency : NULL;
}

guint netrel_network_source_count(const NetrelNetwork *network)
{
    return network->sources->len;
}

guint netrel_network_source(const NetrelNetwork *network, guint index)
{
    g_assert(index < network->sources->len);
    return g_array_index(network->sources, guint, index);
}

guint netrel_network_target_count(const NetrelNetwork *network)
{
    return network->target != NETREL_NONE;
}

guint netrel_network_target_at(const NetrelNetwork *network, guint index)
{
    g_return_val_if_fail(index < netrel_network_target_count(network), NETREL_NONE);
    return network->target;
}

guint netrel_network_target(const NetrelNetwork *network)
{
    return network->target;
}

gboolean netrel_network_is_exact(const NetrelNetwork *network)
{
    return !network->mission_seconds;
}

mpq_srcptr netrel_network_mission_time(const NetrelNetwork *network)
{
    return network->mission_seconds;
}

const char *netrel_network_file_name(const NetrelNetwork *network)
{
    return network->file_name;
}

char *netrel_network_file_sha256(const NetrelNetwork *network)
{
    return network->contents ? g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, network->contents)
                             : NULL;
}

const char *netrel_network_data_origin(const NetrelNetwork *network)
{
    return network->data_origin;
}
