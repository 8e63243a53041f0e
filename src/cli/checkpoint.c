#include "cli/checkpoint.h"

#include "cli/command.h"
#include "cli/console.h"
#include "cli/message.h"

NetrelCheckpoint *cli_open_checkpoint(const CliArgs *args, const NetrelNetwork *network,
                                      GError **error)
{
    NetrelCheckpoint *checkpoint =
        netrel_checkpoint_open(cli_value(args, OPT_CHECKPOINT), network,
                               args->command->id == CLI_PAIRS, args->options, error);
    if (checkpoint && netrel_checkpoint_found(checkpoint)) {
        g_autofree char *note =
            g_strconcat("resuming with ", netrel_checkpoint_found(checkpoint), NULL);
        cli_complain(note);
    }
    return checkpoint;
}
