#include "cli/commands/commands.h"

static gboolean run(const CliArgs *args, CliOutput *output, GError **error)
{
    g_autoptr(NetrelNetwork) network = cli_load_network(args, NETREL_REQUIRE_FAILURE_DATA, error);
    if (!network)
        return FALSE;
    g_autoptr(NetrelPairs) pairs = args->hooks->evaluate_pairs(network, args->options, error);
    return pairs &&
           netrel_write_pairs(network, pairs, cli_write_flags(args), cli_output_write, output,
                              error) &&
           cli_finish_bounds(output, netrel_pairs_stop_reason(pairs), error);
}

const CliCommand cli_pairs_command = {
    .name = "pairs",
    .id = CLI_PAIRS,
    .operands = "FILE",
    .min_operands = 1,
    .max_operands = 1,
    .formats = CLI_FORMAT_TEXT | CLI_FORMAT_JSON | CLI_FORMAT_CSV,
    .summary = "Q for every pair of nodes, worst first",
    .description =
        "Lists the unreliability Q of every pair of nodes, worst first; with -s, from the\n"
        "source to every other node. The file's own terminals are ignored. Where there\n"
        "are arcs or a need, both directions are listed.\n",
    .examples = "pairs backbone.gml -q 0.001\n"
                "pairs feeders.csv -s Substation -o load-points.csv\n",
    .run = run,
};
