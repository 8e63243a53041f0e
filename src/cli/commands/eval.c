#include "cli/checkpoint.h"
#include "cli/commands/commands.h"

static NetrelResult *evaluate(const CliArgs *args, const NetrelNetwork *network, GError **error)
{
    if (!cli_has(args, OPT_CHECKPOINT))
        return netrel_evaluate(network, args->options, error);
    g_autoptr(NetrelCheckpoint) checkpoint = cli_open_checkpoint(args, network, error);
    return checkpoint ? netrel_checkpoint_evaluate(checkpoint, error) : NULL;
}

static gboolean run(const CliArgs *args, CliOutput *output, GError **error)
{
    g_autoptr(NetrelNetwork) network = cli_load_network(args, NETREL_REQUIRE_ALL, error);
    if (!network)
        return FALSE;
    g_autoptr(NetrelResult) result = evaluate(args, network, error);
    if (!result)
        return FALSE;
    if (cli_has(args, OPT_FRACTION) && !netrel_network_is_exact(network))
        cli_warn("there is no fraction to show: a mission time makes the result irrational", NULL);
    g_autofree char *text = netrel_write_result(network, result, cli_write_flags(args));
    return cli_output_print(output, text, error) &&
           cli_finish_bounds(output, netrel_result_stop_reason(result), error);
}

const CliCommand cli_eval_command = {
    .name = "eval",
    .id = CLI_EVAL,
    .operands = "FILE",
    .min_operands = 1,
    .max_operands = 1,
    .formats = CLI_FORMAT_TEXT | CLI_FORMAT_JSON,
    .summary = "the probability Q that the target is cut off",
    .description = "Computes the unreliability Q, the probability that the target is cut off from\n"
                   "the source, and the reliability R = 1 - Q.\n",
    .examples = "eval bridge.rel\n"
                "eval backbone.gml -s 'New York' -t 'Los Angeles' -q 0.001\n"
                "eval lines.csv -s 1 -t 24 --link 'rate={Outages}/y' --link mttr=8h\n"
                "eval huge.rel -q 0.01 --bounds 1e-6\n",
    .run = run,
};
