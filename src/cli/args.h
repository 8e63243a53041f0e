/* From the words of a command line to CliArgs. */
#pragma once

#include "cli/command.h"

/* Without options yet. DEFAULTS is copied and may be NULL. */
CliArgs *cli_args_new(const CliHooks *hooks, const CliCommand *command,
                      const CliCommand *const *commands, const NetrelOptions *defaults);
void cli_args_free(CliArgs *args);

/* Takes in WORDS, which follow the command's name and end with NULL, and checks that they make
 * sense. It stops at --help. */
gboolean cli_args_parse(CliArgs *args, char *const *words, GError **error);

/* Sets NETREL_ERROR_INPUT and returns FALSE. */
gboolean cli_refuse(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Puts the option's name before the message in ERROR, and returns FALSE. */
gboolean cli_blame_option(const CliArgs *args, guint id, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(CliArgs, cli_args_free)
