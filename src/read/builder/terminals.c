#include "read/builder/finish.h"

typedef struct {
    NetrelBuilder *builder;
    guint8 *is_source; /* by node */
    guint target_line;
} Terminals;

static gboolean take_terminal(Terminals *terminals, const NrMention *mention, gboolean is_source,
                              GError **error)
{
    NetrelNetwork *network = terminals->builder->network;
    const gboolean is_optional = mention->detail >= NR_TERMINAL_SOURCE_IF_NODE;
    const char *word = nr_text_at(terminals->builder, mention->text);
    const guint node = netrel_network_find_node(network, word, is_optional ? NULL : error);
    if (node == NETREL_NONE) {
        if (!is_optional)
            g_prefix_error(error, "%s: ", is_source ? "source" : "target");
        return is_optional;
    }
    if (is_source) {
        if (!terminals->is_source[node])
            g_array_append_val(network->sources, node);
        terminals->is_source[node] = TRUE;
        return TRUE;
    }
    if (network->target != NETREL_NONE && network->target != node)
        return nr_input_error(error,
                              "'%s' is a second target; keep one, or use 'netrel pairs' for Q of "
                              "every node",
                              NR_SHOW(word));
    network->target = node;
    terminals->target_line = mention->line;
    return TRUE;
}

static gboolean take_terminals(Terminals *terminals, const GArray *mentions, gboolean sources,
                               GError **error)
{
    for (guint i = 0; i < mentions->len; i++) {
        const NrMention *mention = &g_array_index(mentions, NrMention, i);
        const gboolean is_source =
            mention->detail == NR_TERMINAL_SOURCE || mention->detail == NR_TERMINAL_SOURCE_IF_NODE;
        if (is_source == sources && !take_terminal(terminals, mention, is_source, error))
            return nr_builder_locate(terminals->builder, mention->line, error);
    }
    return TRUE;
}

static gboolean refuse_missing(const NetrelBuilder *builder, const char *role, GError **error)
{
    const gboolean may_have_line = builder->format == NETREL_FORMAT_REL;
    g_autofree char *or_line =
        may_have_line ? g_strdup_printf(", or add a line '%s NODE'", role) : g_strdup("");
    return nr_builder_refuse(builder, 0, error, "no %s is given; name one with -%c NODE%s", role,
                             *role, or_line);
}

gboolean nr_finish_terminals(NetrelBuilder *builder, NetrelRequirements required, GError **error)
{
    const NetrelNetwork *network = builder->network;
    g_autofree guint8 *is_source = g_new0(guint8, netrel_network_node_count(network));
    Terminals terminals = {builder, is_source, 0};
    if (!take_terminals(&terminals, builder->terminals, TRUE, error) ||
        !take_terminals(&terminals, builder->terminals, FALSE, error))
        return FALSE;
    const gboolean use_file = !builder->ignore_file_terminals;
    if (use_file && network->sources->len == 0 &&
        !take_terminals(&terminals, builder->file_terminals, TRUE, error))
        return FALSE;
    const gboolean target_is_from_file = use_file && network->target == NETREL_NONE;
    if (target_is_from_file && !take_terminals(&terminals, builder->file_terminals, FALSE, error))
        return FALSE;

    if (required & NETREL_REQUIRE_SOURCE && network->sources->len == 0)
        return refuse_missing(builder, "source", error);
    if (network->target == NETREL_NONE)
        return !(required & NETREL_REQUIRE_TARGET) || refuse_missing(builder, "target", error);
    if (!is_source[network->target])
        return TRUE;
    /* A task that has a source but no target, as the cuts of every node, drops the file's. */
    if (target_is_from_file && required & NETREL_REQUIRE_SOURCE &&
        !(required & NETREL_REQUIRE_TARGET)) {
        builder->network->target = NETREL_NONE;
        return TRUE;
    }
    return nr_builder_refuse(builder, terminals.target_line, error,
                             "the target '%s' is also a source; choose another with -s or -t",
                             NR_SHOW(netrel_network_node_name(network, network->target)));
}
