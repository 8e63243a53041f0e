/* The inside of a network, which the builder fills and the writers read. */
#pragma once

#include "base/pool.h"
#include "model/failure.h"

#define NR_NODE_PREFIX "node:"
#define NR_GROUP_PREFIX "group:"
/* Between the names in a link's "group" attribute. */
#define NR_GROUP_SEPARATORS ";|"
#define NR_ID_PREFIX "id:"
#define NR_LABEL_PREFIX "label:"

/* In an index from names to elements: several elements have the name. */
#define NR_SEVERAL (NETREL_NONE - 1)

enum {
    NR_N_KINDS = NETREL_COMPONENT_GROUP + 1
};

/* What links, nodes and groups have in common. It is the first member of each. */
typedef struct {
    const char *name;
    const NrFailure *failure; /* or NULL */
    guint component;          /* or NETREL_NONE */
    NetrelWhatIf what_if;
    guint line;            /* where the file has it, or 0 */
    guint attributes;      /* while building: the head of its list of attributes */
    guint first_component; /* its needs end where those of the next element of its kind begin */
    gboolean is_down;      /* by its own what-if, or that of an end or a group */
} NrElement;

typedef struct {
    NrElement element;
    guint from, to;
    guint8 is_arc;
    guint8 is_named; /* it has a name of its own */
} NrNetworkLink;

typedef enum {
    NR_PLACE_NONE,
    NR_PLACE_PLANE,
    NR_PLACE_GLOBE, /* x and y are longitude and latitude */
} NrPlace;

typedef struct {
    NrElement element;
    const char *label; /* or NULL */
    double x, y;
    guint need;
    guint8 place;
    guint8 is_declared; /* not only mentioned as an end */
} NrNetworkNode;

typedef struct {
    guint group;
    NetrelComponentKind kind; /* a link or a node */
    guint index;
} NrMember;

typedef struct {
    const NrElement *element;
    const char *name;
} NrComponent;

struct NetrelNetwork {
    gatomicrefcount references;

    GArray *elements[NR_N_KINDS]; /* of NrNetworkLink, NrNetworkNode and NrElement */
    GArray *members;              /* of NrMember, by group and without repeats */
    GArray *link_components, *node_components, *sources; /* of guint */
    guint target;

    GArray *components;          /* of NrComponent */
    guint kind_ends[NR_N_KINDS]; /* where each kind of component ends */

    NrPool *node_ids, *group_names; /* numbered as the nodes and the groups are */
    NrPool *labels, *link_names;
    GArray *label_owners; /* for each label, its node or NR_SEVERAL */
    GStringChunk *texts;

    NrFailureStore *failures;
    mpq_srcptr mission_seconds; /* NULL unless some probability comes from it */

    GBytes *contents;
    char *file_name, *data_origin;
    char *unread_keys; /* the attributes that the file has and the network lacks, or NULL */
};

NetrelNetwork *nr_network_new(void);

/* "link", "node" or "group". */
const char *nr_kind_name(NetrelComponentKind kind);

/* PREFIX and NAME as one text that lives as long as NETWORK. */
const char *nr_network_prefixed(NetrelNetwork *network, const char *prefix, const char *name);

/* The node that output shows as NAME, else as netrel_network_find_node(). */
guint nr_network_find_shown_node(const NetrelNetwork *network, const char *name, GError **error);

static inline guint nr_network_count(const NetrelNetwork *network, NetrelComponentKind kind)
{
    return network->elements[kind]->len;
}

static inline NrNetworkLink *nr_network_link(const NetrelNetwork *network, guint link)
{
    return &g_array_index(network->elements[NETREL_COMPONENT_LINK], NrNetworkLink, link);
}

static inline NrNetworkNode *nr_network_node(const NetrelNetwork *network, guint node)
{
    return &g_array_index(network->elements[NETREL_COMPONENT_NODE], NrNetworkNode, node);
}

static inline NrElement *nr_network_element(const NetrelNetwork *network, NetrelComponentKind kind,
                                            guint index)
{
    if (kind == NETREL_COMPONENT_LINK)
        return &nr_network_link(network, index)->element;
    if (kind == NETREL_COMPONENT_NODE)
        return &nr_network_node(network, index)->element;
    return &g_array_index(network->elements[NETREL_COMPONENT_GROUP], NrElement, index);
}
