/* Which kind of output a command line asks for. */
#pragma once

#include "cli/args.h"

/* Sets `format`, or refuses one that the command cannot write. */
gboolean cli_choose_format(CliArgs *args, GError **error);

/* A set of CliFormat as "text, json or csv". Free with g_free(). */
char *cli_format_names(guint formats);

/* The flags for the library's writers that the command line asks for. */
NetrelWriteFlags cli_write_flags(const CliArgs *args);
