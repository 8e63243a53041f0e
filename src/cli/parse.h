/* Sorts the words of a command line into options and operands. */
#pragma once

#include "cli/command.h"

/* Fills in `given` and `operands`. Refuses options that are unknown, not for the command, without
 * their value or given twice. */
gboolean cli_parse_words(CliArgs *args, char *const *words, GError **error);
