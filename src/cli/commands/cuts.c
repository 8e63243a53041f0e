#include "cli/commands/commands.h"

#include <netrel/error.h>

static gboolean run(const CliArgs *args, CliOutput *output, GError **error)
{
    g_autoptr(NetrelNetwork) network = cli_load_network(args, cli_cut_requirements(args), error);
    if (!network)
        return FALSE;
    g_autoptr(NetrelCutQuery) query = cli_cut_query(args);
    NetrelWriteFlags flags = cli_write_flags(args);
    if (cli_output_is_terminal(output))
        flags |= NETREL_WRITE_UNBUFFERED;
    g_autoptr(GError) cause = NULL;
    if (netrel_write_cuts(network, query, args->options, flags, cli_output_write, output, &cause))
        return TRUE;
    gboolean could_select = g_error_matches(cause, NETREL_ERROR, NETREL_ERROR_TIMEOUT) &&
                            !cli_has(args, OPT_MAX_ORDER) && !cli_has(args, OPT_TOP);
    g_set_error(error, cause->domain, cause->code, "%s%s", cause->message,
                could_select ? ", or select fewer cuts with --max-order K or --top N" : "");
    return FALSE;
}

const CliCommand cli_cuts_command = {
    .name = "cuts",
    .id = CLI_CUTS,
    .operands = "FILE",
    .min_operands = 1,
    .max_operands = 1,
    .formats = CLI_FORMAT_TEXT | CLI_FORMAT_JSON,
    .summary = "the minimal cuts",
    .description = "Lists the minimal cuts, one a line: the sets of components whose failure cuts\n"
                   "the target off, with none to spare. Only --top needs failure data. A large\n"
                   "network has too many cuts to list; select some with --max-order or --top.\n",
    .examples = "cuts bridge.rel\n"
                "cuts backbone.gml -s Berlin -t Paris --max-order 2\n"
                "cuts backbone.gml -s Berlin -t Paris -q 0.001 --top 10\n",
    .run = run,
};
