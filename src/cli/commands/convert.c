#include "cli/commands/commands.h"

#include <netrel/export.h>

static NetrelFormat network_format(CliFormat format)
{
    switch (format) {
    case CLI_FORMAT_CSV:
        return NETREL_FORMAT_CSV;
    case CLI_FORMAT_DOT:
        return NETREL_FORMAT_DOT;
    case CLI_FORMAT_GRAPHML:
        return NETREL_FORMAT_GRAPHML;
    default:
        return NETREL_FORMAT_REL;
    }
}

static gboolean run(const CliArgs *args, CliOutput *output, GError **error)
{
    g_autoptr(NetrelNetwork) network = cli_load_network(args, NETREL_REQUIRE_NOTHING, error);
    if (!network)
        return FALSE;
    g_autoptr(GBytes) text =
        netrel_export(network, network_format(args->format), cli_warn, NULL, error);
    return text &&
           cli_output_write(g_bytes_get_data(text, NULL), g_bytes_get_size(text), output, error);
}

const CliCommand cli_convert_command = {
    .name = "convert",
    .id = CLI_CONVERT,
    .operands = "FILE",
    .min_operands = 1,
    .max_operands = 1,
    .formats = CLI_FORMAT_REL | CLI_FORMAT_CSV | CLI_FORMAT_DOT | CLI_FORMAT_GRAPHML,
    .summary = "the network in another format",
    .description = "Writes the network as .rel, CSV, DOT or GraphML, with defaults and terminals\n"
                   "resolved. It needs neither terminals nor failure data, and warns of whatever\n"
                   "the format cannot hold.\n",
    .examples = "convert backbone.gml -s Berlin -t Paris -q 0.001 -o backbone.rel\n"
                "convert bridge.rel --to dot\n",
    .run = run,
};
