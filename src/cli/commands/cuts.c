#include "cli/commands/sets.h"

static gboolean write_cuts(const NetrelNetwork *network, const CliArgs *args,
                           NetrelWriteFlags flags, CliOutput *output, GError **error)
{
    g_autoptr(NetrelCutQuery) query = cli_cut_query(args);
    return netrel_write_cuts(network, query, args->options, flags, cli_output_write, output, error);
}

typedef struct {
    NetrelPathFunc func;
    gpointer data;
} Receiver;

static gboolean pass_components(NetrelCut *cut, gpointer data)
{
    const Receiver *receiver = data;
    guint count = 0;
    const guint *components = netrel_cut_components(cut, &count);
    return receiver->func(components, count, receiver->data);
}

static void search_cuts(const NetrelNetwork *network, const CliArgs *args, NetrelPathFunc func,
                        gpointer data)
{
    g_autoptr(NetrelCutQuery) query = cli_cut_query(args);
    netrel_cuts_foreach(network, query, args->options, pass_components, &(Receiver){func, data},
                        NULL);
}

static gboolean run(const CliArgs *args, CliOutput *output, GError **error)
{
    static const CliSets cuts = {"cuts", "--max-order K or --top N", write_cuts, search_cuts};
    return cli_run_sets(&cuts, args, output, error);
}

const CliCommand cli_cuts_command = {
    .name = "cuts",
    .id = CLI_CUTS,
    .operands = "FILE",
    .min_operands = 1,
    .max_operands = 1,
    .formats = CLI_FORMAT_TEXT | CLI_FORMAT_JSON | CLI_FORMAT_CSV,
    .summary = "the minimal cuts",
    .description = "Lists the minimal cuts, one a line: the sets of components whose failure cuts\n"
                   "a target off, with none to spare. Only --top needs failure data. A large\n"
                   "network has too many cuts to list; select some with --max-order or --top.\n",
    .examples = "cuts bridge.rel\n"
                "cuts backbone.gml -s Berlin -t Paris --max-order 2\n"
                "cuts grid.csv --all-terminal --max-order 2 --lost\n"
                "cuts backbone.gml -s Berlin -t Paris -q 0.001 --top 10\n",
    .run = run,
};
