#include "cli/commands/sets.h"

static gboolean write_paths(const NetrelNetwork *network, const CliArgs *args,
                            NetrelWriteFlags flags, CliOutput *output, GError **error)
{
    return netrel_write_paths(network, args->max_order, args->options, flags, cli_output_write,
                              output, error);
}

static void search_paths(const NetrelNetwork *network, const CliArgs *args, NetrelPathFunc func,
                         gpointer data)
{
    netrel_paths_foreach(network, args->max_order, args->options, func, data, NULL);
}

static gboolean run(const CliArgs *args, CliOutput *output, GError **error)
{
    static const CliSets paths = {"path sets", "--max-order K", write_paths, search_paths};
    return cli_run_sets(&paths, args, output, error);
}

const CliCommand cli_paths_command = {
    .name = "paths",
    .id = CLI_PATHS,
    .operands = "FILE",
    .min_operands = 1,
    .max_operands = 1,
    .formats = CLI_FORMAT_TEXT | CLI_FORMAT_JSON | CLI_FORMAT_CSV,
    .summary = "the minimal path sets",
    .description = "Lists the minimal path sets, one a line: the sets of components whose working\n"
                   "keeps every target reached, with none to spare. It needs no failure data. A\n"
                   "large network has too many to list; count them, or select with --max-order.\n",
    .examples = "paths bridge.rel\n"
                "paths backbone.gml -s Berlin -t Paris --max-order 6\n"
                "paths backbone.gml --all-terminal --count\n",
    .run = run,
};
