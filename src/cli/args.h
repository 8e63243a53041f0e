/* What a command is given. */
#pragma once

#include "cli/command.h"
#include "cli/message.h"

/* One use of an option. */
typedef struct {
    guint id;
    char *value; /* "" when it takes none */
} CliGiven;

/* A command line that was parsed and found to make sense. */
struct CliArgs {
    const CliHooks *hooks;
    const CliCommand *command;
    const CliCommand *const *commands; /* all there are, up to a NULL */
    GPtrArray *operands;
    char *folder;           /* that paths in options are relative to, or NULL for the current one */
    GArray *given;          /* of CliGiven, in order */
    NetrelOptions *options; /* the method, the limits and progress */
    CliFormat format;       /* from --to, --json, --csv or the extension of -o */
    gboolean auto_accuracy; /* as in `options` */
    guint top, max_order;   /* NETREL_NONE unless given */
};

/* Without options yet. DEFAULTS is copied and may be NULL. */
CliArgs *cli_args_new(const CliHooks *hooks, const CliCommand *command,
                      const CliCommand *const *commands, const NetrelOptions *defaults);
void cli_args_free(CliArgs *args);

/* The option's value, "" for one that takes none, or NULL when it was not given. */
const char *cli_value(const CliArgs *args, CliOptionId id);
gboolean cli_has(const CliArgs *args, CliOptionId id);

/* The command for a shell, without the options that cannot change what is written (-o, --threads),
 * so that the same input gives the same bytes. Free with g_free(). */
char *cli_command_line(const CliArgs *args);

/* Puts the option's name before the message in ERROR, and returns FALSE. */
gboolean cli_blame_option(const CliArgs *args, guint id, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(CliArgs, cli_args_free)
