/* What a program that brings its own main() may change in the command line. */
#pragma once

#include <netrel/pairs.h>

/* The commands, as a set. */
typedef enum {
    CLI_EVAL = 1 << 0,
    CLI_CUTS = 1 << 1,
    CLI_REPORT = 1 << 2,
    CLI_PAIRS = 1 << 3,
    CLI_CONVERT = 1 << 4,
    CLI_SUITE = 1 << 5,
    CLI_GENERATE = 1 << 6,
    CLI_CASE = 1 << 7, /* the `options` of a case in a suite */
    CLI_SUPPLY = 1 << 8,
    CLI_PATHS = 1 << 9,
    CLI_FORMULA = 1 << 10,
    CLI_POLYNOMIAL = 1 << 11,
} CliCommandSet;

typedef struct {
    const char *name;  /* without the dashes */
    const char *value; /* what the help calls its value; NULL when it takes none */
    guint commands;    /* those that take it */
    const char *help;
    char letter;
    gboolean repeats;
} CliOption;

/* What a main() may do in its own way. */
typedef struct {
    const char *program;
    /* Gets the options that the command is about to run with. May be NULL. */
    gboolean (*adjust_options)(NetrelOptions *options, CliCommandSet command, GError **error);
    /* Options of its own. The value of each that is given ("" when it takes none) is stored at the
     * same index of EXTRA_VALUES before any hook is called, and lasts until cli_main() returns. */
    const CliOption *extra_options;
    const char **extra_values;
    guint n_extra_options;
} CliHooks;
