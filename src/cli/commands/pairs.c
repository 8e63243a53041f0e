#include "cli/checkpoint.h"
#include "cli/commands/commands.h"

static NetrelPairs *evaluate(const CliArgs *args, const NetrelNetwork *network, GError **error)
{
    if (!cli_has(args, OPT_CHECKPOINT))
        return netrel_evaluate_pairs(network, args->options, error);
    g_autoptr(NetrelCheckpoint) checkpoint = cli_open_checkpoint(args, network, error);
    return checkpoint ? netrel_checkpoint_evaluate_pairs(checkpoint, error) : NULL;
}

static gboolean run(const CliArgs *args, CliOutput *output, GError **error)
{
    g_autoptr(NetrelNetwork) network = cli_load_network(args, NETREL_REQUIRE_FAILURE_DATA, error);
    if (!network)
        return FALSE;
    g_autoptr(NetrelPairs) pairs = evaluate(args, network, error);
    if (!pairs)
        return FALSE;
    netrel_pairs_keep_worst(pairs, args->top);
    return netrel_write_pairs(network, pairs, cli_write_flags(args), cli_output_write, output,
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
        "Lists the unreliability Q of every pair of nodes, worst first, with the\n"
        "availability and the downtime a year; with -s, from the source to every other\n"
        "node. The file's own terminals are ignored. Where there are arcs or a need, both\n"
        "directions are listed.\n",
    .examples = "pairs backbone.gml -q 0.001 --top 10\n"
                "pairs feeders.csv -s Substation -o load-points.csv\n",
    .run = run,
};
