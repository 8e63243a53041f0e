/* The one table of options, behind parsing and help. */
#pragma once

#include "cli/hooks.h"

typedef enum {
    OPT_SOURCE,
    OPT_TARGET,
    OPT_ALL_TERMINAL,
    OPT_DOWN,
    OPT_UP,
    OPT_IN_SERVICE,
    OPT_CAN_FAIL,
    OPT_DEMAND,
    OPT_FORMAT,
    OPT_ENCODING,
    OPT_COLUMNS,
    OPT_IGNORE_COLUMN,
    OPT_NODES,
    OPT_SHEET,
    OPT_NODES_SHEET,
    OPT_DIRECTED,
    OPT_UNDIRECTED,
    OPT_MERGE_REVERSE,

    OPT_FAIL,
    OPT_LINK,
    OPT_NODE,
    OPT_GROUP,
    OPT_MISSION_TIME,

    OPT_COUNT,
    OPT_MAX_ORDER,
    OPT_TOP,
    OPT_MCV,
    OPT_LOST,
    OPT_ALL_PAIRS,
    OPT_ALL_TARGETS,

    OPT_ONLY,
    OPT_UPDATE,
    OPT_JUNIT,

    OPT_METHOD,
    OPT_VERIFY,
    OPT_ACCURACY,
    OPT_FLOAT,
    OPT_BOUNDS,

    OPT_THREADS,
    OPT_MAX_MEMORY,
    OPT_TIMEOUT,
    OPT_CHECKPOINT,

    OPT_OUTPUT,
    OPT_TO,
    OPT_JSON,
    OPT_CSV,
    OPT_FRACTION,
    OPT_GOAL,
    OPT_HELP,

    N_OPTIONS /* the hooks' extra options are numbered from here */
} CliOptionId;

/* The option with this ID, or NULL past the last. */
const CliOption *cli_option(const CliHooks *hooks, guint id);
/* The heading of the help's section that starts at this option, or NULL. */
const char *cli_option_section(guint id);
/* "-s", or "--json" for an option without a letter. Free with g_free(). */
char *cli_option_spelling(const CliOption *option);

/* Two options that make no sense together. */
typedef struct {
    CliOptionId first, second;
    const char *reason;
} CliConflict;

/* Ends with a NULL reason. */
extern const CliConflict cli_conflicts[];
