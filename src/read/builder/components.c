#include "read/builder/find_element.h"
#include "read/builder/finish.h"

#include <stdlib.h>

/* The groups of a node are repeated in the needs of every link at it. */
enum {
    MAX_LINK_COMPONENTS = 1 << 26
};

static gboolean apply_what_if(NetrelBuilder *builder, const NrMention *mention, GError **error)
{
    NetrelComponentKind kind = NETREL_COMPONENT_LINK;
    guint index = 0;
    const char *word = nr_text_at(builder, mention->text);
    if (!nr_find_element(builder, word, TRUE, &kind, &index, error))
        return FALSE;
    NrElement *element = nr_network_element(builder->network, kind, index);
    if (element->what_if != NETREL_WHAT_IF_NONE && element->what_if != mention->detail)
        return nr_input_error(error, "'%s' is given as both up and down; keep one", NR_SHOW(word));
    element->what_if = mention->detail;
    element->is_down = element->what_if == NETREL_WHAT_IF_DOWN;
    return TRUE;
}

static void number_components(NetrelNetwork *network, NetrelComponentKind kind)
{
    static const char *const prefixes[NR_N_KINDS] = {NULL, NR_NODE_PREFIX, NR_GROUP_PREFIX};
    for (guint i = 0; i < nr_network_count(network, kind); i++) {
        NrElement *element = nr_network_element(network, kind, i);
        if (element->what_if != NETREL_WHAT_IF_NONE ||
            (kind == NETREL_COMPONENT_NODE && !nr_failure_is_stated(element->failure)))
            continue;
        const NrComponent component = {
            element, prefixes[kind] ? nr_network_prefixed(network, prefixes[kind], element->name)
                                    : element->name};
        element->component = network->components->len;
        g_array_append_val(network->components, component);
    }
    network->kind_ends[kind] = network->components->len;
}

static int compare_by_element(gconstpointer left, gconstpointer right)
{
    const NrMember *a = left;
    const NrMember *b = right;
    if (a->kind != b->kind)
        return a->kind == NETREL_COMPONENT_NODE ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

static int compare_numbers(const void *left, const void *right)
{
    const guint a = *(const guint *)left;
    const guint b = *(const guint *)right;
    return (a > b) - (a < b);
}

static void sort_tail(GArray *components, guint first)
{
    guint *tail = &g_array_index(components, guint, first);
    const guint count = components->len - first;
    if (count < 2)
        return;
    qsort(tail, count, sizeof *tail, compare_numbers);
    guint kept = 1;
    for (guint i = 1; i < count; i++)
        if (tail[i] != tail[kept - 1])
            tail[kept++] = tail[i];
    g_array_set_size(components, first + kept);
}

/* The members in the order in which their elements are visited: nodes first, then links. */
typedef struct {
    const GArray *sorted;
    guint next;
} MemberWalk;

static void depend_on(NrElement *element, const NrElement *cause, GArray *components)
{
    element->is_down |= cause->is_down;
    if (cause->component != NETREL_NONE)
        g_array_append_val(components, cause->component);
}

static void list_own_needs(const NetrelNetwork *network, NetrelComponentKind kind, guint index,
                           MemberWalk *walk, GArray *components)
{
    NrElement *element = nr_network_element(network, kind, index);
    element->first_component = components->len;
    depend_on(element, element, components);
    for (; walk->next < walk->sorted->len; walk->next++) {
        const NrMember *member = &g_array_index(walk->sorted, NrMember, walk->next);
        if (member->kind != kind || member->index != index)
            break;
        depend_on(element, nr_network_element(network, NETREL_COMPONENT_GROUP, member->group),
                  components);
    }
}

static void add_needs_of_end(const NetrelNetwork *network, NrElement *link, guint node)
{
    guint count = 0;
    const guint *components = netrel_network_node_needs(network, node, &count);
    g_array_append_vals(network->link_components, components, count);
    link->is_down |= nr_network_node(network, node)->element.is_down;
}

static gboolean list_needs(const NetrelNetwork *network, gboolean has_what_ifs, GError **error)
{
    g_autoptr(GArray) sorted = g_array_copy(network->members);
    g_array_sort(sorted, compare_by_element); /* stable, so an element's groups stay in order */
    MemberWalk walk = {sorted, 0};
    for (guint node = 0; node < netrel_network_node_count(network); node++)
        list_own_needs(network, NETREL_COMPONENT_NODE, node, &walk, network->node_components);
    const gboolean ends_matter = has_what_ifs || network->node_components->len > 0;
    for (guint i = 0; i < netrel_network_link_count(network); i++) {
        NrNetworkLink *link = nr_network_link(network, i);
        list_own_needs(network, NETREL_COMPONENT_LINK, i, &walk, network->link_components);
        if (!ends_matter)
            continue;
        add_needs_of_end(network, &link->element, link->from);
        add_needs_of_end(network, &link->element, link->to);
        sort_tail(network->link_components, link->element.first_component);
        if (network->link_components->len > MAX_LINK_COMPONENTS)
            return nr_limit_error(error, "the links depend on too many groups; merge groups");
    }
    return TRUE;
}

gboolean nr_finish_components(NetrelBuilder *builder, GError **error)
{
    for (guint i = 0; i < builder->what_ifs->len; i++) {
        const NrMention *mention = &g_array_index(builder->what_ifs, NrMention, i);
        if (!apply_what_if(builder, mention, error)) {
            g_prefix_error(error, "--%s: ", mention->detail == NETREL_WHAT_IF_UP ? "up" : "down");
            return nr_builder_locate(builder, 0, error);
        }
    }
    for (guint kind = 0; kind < NR_N_KINDS; kind++)
        number_components(builder->network, kind);
    return list_needs(builder->network, builder->what_ifs->len > 0, error) ||
           nr_builder_locate(builder, 0, error);
}
