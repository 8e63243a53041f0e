/* The values of the options that say how to compute. */
#pragma once

#include "cli/args.h"

/* Sets `options`, `top` and `max_order` from what was given. */
gboolean cli_apply_values(CliArgs *args, GError **error);

/* Reads a whole number of at least MINIMUM, and below NETREL_NONE. */
gboolean cli_parse_count(const char *text, guint minimum, guint *count, GError **error);
/* After the format is chosen: applies --accuracy, or its default. */
gboolean cli_choose_accuracy(CliArgs *args, GError **error);
