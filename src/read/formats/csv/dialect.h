/* Guesses a table's delimiter, and where its header and its ends are. */
#pragma once

#include "read/formats/csv/rows.h"

typedef struct {
    char delimiter;
    gboolean is_declared; /* by a "sep=" line */
    NrSpan body;          /* the text after any such line */
    guint first_line;     /* of the body */
    guint header_line;    /* 0 without a header, and then the rest is unset */
    guint from, to;       /* the columns of the ends */
    gboolean has_rivals;  /* two other columns could also be the ends */
} NrDialect;

NrDialect nr_guess_dialect(const char *text);
