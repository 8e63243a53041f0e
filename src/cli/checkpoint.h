/* The option --checkpoint. */
#pragma once

#include "cli/args.h"

#include <netrel/checkpoint.h>

/* Opens the file that ARGS name, and tells the user if it holds earlier work. */
NetrelCheckpoint *cli_open_checkpoint(const CliArgs *args, const NetrelNetwork *network,
                                      GError **error);
