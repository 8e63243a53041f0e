/* The one place where a file's bytes become text. */
#pragma once

#include <netrel/builder.h>

typedef struct {
    const char *code_page;    /* the user's choice, or NULL */
    const char *const *names; /* that the file should hold, ending with NULL; or NULL */
    gboolean guessed;         /* set when Windows-1252 was taken for want of any sign */
} NrDecoding;

/* As netrel_decode_text(). */
char *nr_decode_text(GBytes *contents, NrDecoding *decoding, GError **error);
