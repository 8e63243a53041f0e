#include "cli/commands/commands.h"

static gboolean run(const CliArgs *args, CliOutput *output, GError **error)
{
    g_autoptr(NetrelNetwork) network =
        cli_load_network(args, NETREL_REQUIRE_SOURCE | NETREL_REQUIRE_TARGET, error);
    NetrelWriteFlags flags =
        cli_write_flags(args) | (cli_output_is_terminal(output) ? NETREL_WRITE_UNBUFFERED : 0);
    return network &&
           netrel_write_formula(network, args->options, flags, cli_output_write, output, error);
}

const CliCommand cli_formula_command = {
    .name = "formula",
    .id = CLI_FORMULA,
    .operands = "FILE",
    .min_operands = 1,
    .max_operands = 1,
    .formats = CLI_FORMAT_TEXT | CLI_FORMAT_JSON,
    .summary = "Q as a sum of disjoint products",
    .description = "Lists products such as p(s-b) q(a-t) q(b-t), one a line, where q is the\n"
                   "probability that a component is down and p = 1 - q. No two can hold at once,\n"
                   "and they add up to Q. It needs no failure data. A large network has too many\n"
                   "to list; --count counts them without that.\n",
    .examples = "formula bridge.rel\n"
                "formula diagram.rel --can-fail --json\n"
                "formula backbone.gml -s Berlin -t Paris --count\n",
    .run = run,
};
