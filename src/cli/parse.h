/* From the words of a command line to CliArgs. */
#pragma once

#include "cli/args.h"

/* Takes in WORDS, which follow the command's name and end with NULL, and checks that they make
 * sense. It stops at --help. */
gboolean cli_args_parse(CliArgs *args, char *const *words, GError **error);
