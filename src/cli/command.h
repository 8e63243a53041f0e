/* What a command is. */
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

/* The names of those COMMANDS that are in SET, as by cli_list_words(). */
char *cli_command_names(const CliCommand *const *commands, guint set, const char *conjunction);
