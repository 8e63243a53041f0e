/* What a command is, and what it is given. */
#pragma once

#include "cli/options.h"

#include <netrel/builder.h>
#include <netrel/write.h>

/* The kinds of output, as a set. */
typedef enum {
    CLI_FORMAT_TEXT = 1 << 0,
    CLI_FORMAT_REL = 1 << 1,
    CLI_FORMAT_JSON = 1 << 2,
    CLI_FORMAT_CSV = 1 << 3,
    CLI_FORMAT_HTML = 1 << 4,
    CLI_FORMAT_MARKDOWN = 1 << 5,
    CLI_FORMAT_DOT = 1 << 6,
    CLI_FORMAT_GRAPHML = 1 << 7,
} CliFormat;

typedef struct CliArgs CliArgs;
typedef struct CliOutput CliOutput;

typedef struct {
    const char *name;
    CliCommandSet id;
    const char *operands; /* for the usage line: "FILE" */
    guint min_operands, max_operands;
    guint formats;                      /* those that it writes; the lowest is the default */
    const char *summary;                /* half a line, for the list of commands */
    const char *description;            /* whole lines of up to 80 columns */
    const char *examples;               /* lines without the program's name: "eval net.rel\n" */
    void (*append_help)(GString *help); /* adds to the description; may be NULL */
    /* The caller opens OUTPUT before, commits it after a success, and reports the error. */
    gboolean (*run)(const CliArgs *args, CliOutput *output, GError **error);
} CliCommand;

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
    GArray *given;          /* of CliGiven, in order */
    NetrelOptions *options; /* the method, the limits and progress */
    CliFormat format;       /* from --to, --json, --csv or the extension of -o */
    guint top, max_order;   /* NETREL_NONE unless given */
};

extern const CliCommand cli_eval_command, cli_cuts_command, cli_report_command, cli_pairs_command,
    cli_convert_command, cli_suite_command, cli_generate_command;

/* The option's value, "" for one that takes none, or NULL when it was not given. */
const char *cli_value(const CliArgs *args, CliOptionId id);
gboolean cli_has(const CliArgs *args, CliOptionId id);

/* The command for a shell, without the options that cannot change what is written (-o, --threads),
 * so that the same input gives the same bytes. Free with g_free(). */
char *cli_command_line(const CliArgs *args);

/* The network of the FILE operand with the options applied. It prints the warnings. From then on
 * Ctrl-C cancels the options, where the command will still have something to print. */
NetrelNetwork *cli_load_network(const CliArgs *args, NetrelRequirements required, GError **error);

/* A NetrelWriteFunc whose user data is a CliOutput. */
gboolean cli_output_write(const char *bytes, gsize length, gpointer output, GError **error);
gboolean cli_output_print(CliOutput *output, const char *text, GError **error);

/* The last step of a command that has written bounds: where STOP_REASON is not NULL, it commits the
 * output all the same and fails with that reason, for exit status 3. */
gboolean cli_finish_bounds(CliOutput *output, const GError *stop_reason, GError **error);

/* Prints "netrel: warning: MESSAGE". A NetrelWarningFunc without user data. */
void cli_warn(const char *message, gpointer unused);
