#include "read/finish.h"

#include <string.h>

/* Long names are repeated in the name of every link at their node. */
enum {
    MAX_NAME_BYTES_IN_ALL = 1 << 29
};

typedef struct {
    NetrelBuilder *builder;
    GArray *owners; /* for each link name, its link */
    GArray *uses;   /* and how often it was asked for */
    GString *name;
    gsize n_bytes;
} Namer;

/* Gives LINK the namer's name. Returns the name's number if it was taken, else NETREL_NONE. */
static guint try_name(Namer *namer, guint link)
{
    NrPool *names = namer->builder->network->link_names;
    const guint number = nr_pool_add(names, namer->name->str, namer->name->len);
    namer->n_bytes += namer->name->len;
    if (number < namer->owners->len)
        return number;
    const guint once = 1;
    g_array_append_val(namer->owners, link);
    g_array_append_val(namer->uses, once);
    nr_network_link(namer->builder->network, link)->part.name = nr_pool_text(names, number);
    return NETREL_NONE;
}

static gboolean check_name_bytes(const Namer *namer, GError **error)
{
    return namer->n_bytes <= MAX_NAME_BYTES_IN_ALL ||
           nr_limit_error(error, "the links' names take more than 512 MiB; shorten the names");
}

static gboolean claim_own_name(Namer *namer, guint link, guint text, GError **error)
{
    const NetrelBuilder *builder = namer->builder;
    const char *name = nr_text_at(builder, text);
    if (g_str_has_prefix(name, NR_NODE_PREFIX) || g_str_has_prefix(name, NR_GROUP_PREFIX))
        return nr_input_error(error, "the name '%s' begins as that of a node or a group; rename it",
                              NR_SHOW(name));
    g_string_assign(namer->name, name);
    const guint taken = try_name(namer, link);
    if (taken != NETREL_NONE && nr_builder_is_strict(builder))
        return nr_input_error(error, "the name '%s' is used twice; give each link its own",
                              NR_SHOW(name));
    return check_name_bytes(namer, error);
}

static gboolean join_named_groups(NetrelBuilder *builder, guint link, const NrValue *value,
                                  GError **error)
{
    if (value->option)
        return nr_join_groups(builder, link, value->text, error);
    for (guint at = *nr_attributes_of(builder, NETREL_COMPONENT_LINK, link); at;) {
        const NrAttribute attribute = *nr_attribute_at(builder, at);
        if (nr_key_at(builder, attribute.key)->meaning == NR_KEY_GROUP &&
            !nr_join_groups(builder, link, attribute.text, error))
            return FALSE;
        at = attribute.next;
    }
    return TRUE;
}

static gboolean read_link(Namer *namer, NrFailureCache *cache, guint index, guint *own_name,
                          GError **error)
{
    NetrelBuilder *builder = namer->builder;
    NrNetworkLink *link = nr_network_link(builder->network, index);
    NrValues values;
    if (!nr_gather_values(builder, NETREL_COMPONENT_LINK, index, &values, error))
        return FALSE;
    for (guint meaning = NR_KEY_NAME; meaning <= NR_KEY_UID && !*own_name; meaning++)
        *own_name = values.of[meaning].text;
    link->is_named = *own_name != 0;
    return (!*own_name || claim_own_name(namer, index, *own_name, error)) &&
           nr_read_failure_data(cache, &values, &link->part, error) &&
           (!values.of[NR_KEY_GROUP].text ||
            join_named_groups(builder, index, &values.of[NR_KEY_GROUP], error));
}

/* A name's second use is NAME/2, or the next number that no link has for its own name. */
static void name_by_use(Namer *namer, guint link)
{
    const gsize length = namer->name->len;
    const guint base = try_name(namer, link);
    for (guint taken = base; taken != NETREL_NONE; taken = try_name(namer, link)) {
        g_string_truncate(namer->name, length);
        g_string_append_printf(namer->name, "/%u", ++g_array_index(namer->uses, guint, base));
    }
}

static gboolean name_link(Namer *namer, guint index, guint own_name, GError **error)
{
    const NetrelNetwork *network = namer->builder->network;
    const NrNetworkLink *link = nr_network_link(network, index);
    if (own_name) {
        g_string_assign(namer->name, nr_text_at(namer->builder, own_name));
    } else {
        g_string_truncate(namer->name, 0);
        g_string_append(namer->name, nr_network_node(network, link->from)->part.name);
        g_string_append_c(namer->name, '-');
        g_string_append(namer->name, nr_network_node(network, link->to)->part.name);
    }
    name_by_use(namer, index);
    return check_name_bytes(namer, error);
}

gboolean nr_finish_links(NetrelBuilder *builder, NrFailureCache *cache, GError **error)
{
    const guint n_links = netrel_network_link_count(builder->network);
    g_autoptr(GArray) uses = g_array_sized_new(FALSE, FALSE, sizeof(guint), n_links);
    g_autoptr(GString) name = g_string_new(NULL);
    g_autofree guint *own_names = g_new0(guint, n_links);
    Namer namer = {builder, builder->link_owners, uses, name, 0};
    nr_pool_reserve(builder->network->link_names, n_links);
    for (guint link = 0; link < n_links; link++)
        if (!read_link(&namer, cache, link, &own_names[link], error))
            return nr_locate_part(builder, NETREL_COMPONENT_LINK, link, error);
    for (guint link = 0; link < n_links; link++)
        if (!nr_network_link(builder->network, link)->part.name &&
            !name_link(&namer, link, own_names[link], error))
            return nr_locate_part(builder, NETREL_COMPONENT_LINK, link, error);
    return TRUE;
}
