/* Pieces of the command line's messages. */
#pragma once

#include <glib.h>

/* Sets NETREL_ERROR_INPUT and returns FALSE. */
gboolean cli_refuse(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* "a, b and c", where CONJUNCTION is "and". Free with g_free(). */
char *cli_list_words(const GPtrArray *words, const char *conjunction);
