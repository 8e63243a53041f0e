#include "cli/commands/sets.h"

#include <netrel/error.h>

static gboolean never_fails(const NetrelNetwork *network, guint component)
{
    mpq_srcptr fail = netrel_network_component_fail(network, component);
    return fail && mpq_sgn(fail) == 0;
}

static gboolean has_perfect_component(const NetrelNetwork *network)
{
    for (guint component = 0; component < netrel_network_component_count(network); component++)
        if (never_fails(network, component))
            return TRUE;
    return FALSE;
}

typedef struct {
    const NetrelNetwork *network;
    gboolean found;
} PerfectMember;

static gboolean find_perfect_member(const guint *components, guint count, gpointer data)
{
    PerfectMember *member = data;
    for (guint i = 0; i < count && !member->found; i++)
        member->found = never_fails(member->network, components[i]);
    return !member->found;
}

/* It searches again, which takes little time beside showing a list on a terminal. */
static void suggest_can_fail(const CliSets *sets, const NetrelNetwork *network, const CliArgs *args)
{
    PerfectMember member = {network, FALSE};
    if (has_perfect_component(network))
        sets->search(network, args, find_perfect_member, &member);
    if (!member.found)
        return;
    g_autofree char *hint = g_strdup_printf(
        "some of these %s have parts that never fail; --can-fail leaves those parts out",
        sets->plural);
    cli_complain(hint);
}

/* Adds to ERROR, which a limit has caused, the ways to ask for less. */
static void advise(const CliSets *sets, const NetrelNetwork *network, const CliArgs *args,
                   GError **error)
{
    GString *message = g_string_new((*error)->message);
    if (!cli_has(args, OPT_MAX_ORDER) && !cli_has(args, OPT_TOP))
        g_string_append_printf(message, "%s select fewer %s with %s",
                               (*error)->code == NETREL_ERROR_TIMEOUT ? ", or" : ";", sets->plural,
                               sets->selecting_options);
    if (has_perfect_component(network))
        g_string_append(message, "; --can-fail leaves out the parts that never fail");
    g_free((*error)->message);
    (*error)->message = g_string_free(message, FALSE);
}

gboolean cli_run_sets(const CliSets *sets, const CliArgs *args, CliOutput *output, GError **error)
{
    g_autoptr(NetrelNetwork) network = cli_load_network(args, cli_cut_requirements(args), error);
    if (!network)
        return FALSE;
    gboolean is_terminal = cli_output_is_terminal(output);
    NetrelWriteFlags flags = cli_write_flags(args) | (is_terminal ? NETREL_WRITE_UNBUFFERED : 0);
    if (sets->write(network, args, flags, output, error)) {
        if (is_terminal && !cli_has(args, OPT_COUNT))
            suggest_can_fail(sets, network, args);
        return TRUE;
    }
    if (g_error_matches(*error, NETREL_ERROR, NETREL_ERROR_TIMEOUT) ||
        g_error_matches(*error, NETREL_ERROR, NETREL_ERROR_TOO_LARGE) ||
        g_error_matches(*error, NETREL_ERROR, NETREL_ERROR_MEMORY))
        advise(sets, network, args, error);
    return FALSE;
}
