/* netrel-mpi. Rank 0 runs the command line; the others only help with its evaluations, so they read
 * no file and print nothing. */
#include "analysis/serve.h"
#include "cli/cli.h"
#include "cli/console.h"
#include "cli/message.h"
#include "cli/process.h"
#include "mpi/ranks/world.h"

enum {
    MOST_SLICES = 1 << 16,
    SHARED_COMMANDS = CLI_EVAL | CLI_PAIRS | CLI_REPORT | CLI_SUPPLY | CLI_POLYNOMIAL,
};

static const CliOption slices_option = {"slices", "N", CLI_EVAL | CLI_PAIRS,
                                        .help = "has no effect; accepted for older scripts"};

/* The hooks take no data of their own. */
static const char *slices;
static NrRanks ranks;

static gboolean add_ranks(NetrelOptions *options, CliCommandSet command, GError **error)
{
    if (slices && !g_ascii_string_to_unsigned(slices, 10, 1, MOST_SLICES, NULL, NULL))
        return cli_refuse(error, "--slices takes a whole number from 1 to %d, not '%s'",
                          MOST_SLICES, slices);
    if (command & SHARED_COMMANDS)
        options->ranks = &ranks;
    return TRUE;
}

static int lead(int argc, char **argv)
{
    CliHooks hooks = cli_default_hooks;
    hooks.program = "netrel-mpi";
    hooks.adjust_options = add_ranks;
    hooks.extra_options = &slices_option;
    hooks.extra_values = &slices;
    hooks.n_extra_options = 1;
    int status = cli_main(argc, argv, &hooks);
    nr_ranks_dismiss(&ranks);
    return status;
}

static int serve(void)
{
    cli_process_start();
    nr_serve(&ranks);
    return CLI_STATUS_DONE;
}

int main(int argc, char **argv)
{
    world_join(&argc, &argv, &ranks);
    int status = ranks.number == 0 ? lead(argc, argv) : serve();
    world_leave();
    return status;
}
