/* From a file and the options to a network, and to a search of its cuts. */
#pragma once

#include "cli/args.h"

/* As cli_load_network(), from PATH and with the warnings going to WARN. */
NetrelNetwork *cli_load_path(const CliArgs *args, const char *path, NetrelRequirements required,
                             NetrelWarningFunc warn, gpointer warn_data, GError **error);

/* The cuts that the options select, and what the search for them needs of the network. */
NetrelCutQuery *cli_cut_query(const CliArgs *args);
NetrelRequirements cli_cut_requirements(const CliArgs *args);

/* The network of the FILE operand with the options applied. It prints the warnings. From then on
 * Ctrl-C cancels the options, where the command will still have something to print. */
NetrelNetwork *cli_load_network(const CliArgs *args, NetrelRequirements required, GError **error);
