/* What `cuts` and `paths` share. */
#pragma once

#include "cli/commands/commands.h"

#include <netrel/paths.h>

/* A kind of minimal sets. Both functions take the selection from ARGS. */
typedef struct {
    const char *plural;
    const char *selecting_options;
    gboolean (*write)(const NetrelNetwork *network, const CliArgs *args, NetrelWriteFlags flags,
                      CliOutput *output, GError **error);
    void (*search)(const NetrelNetwork *network, const CliArgs *args, NetrelPathFunc func,
                   gpointer data);
} CliSets;

/* Loads the network, and lists or counts its SETS. */
gboolean cli_run_sets(const CliSets *sets, const CliArgs *args, CliOutput *output, GError **error);
