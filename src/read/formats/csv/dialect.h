/* Guesses a table's delimiter and its quotes. */
#pragma once

#include "read/builder/builder.h"
#include "read/formats/csv/cells.h"

typedef struct {
    NrCsvText text;
    gboolean is_declared; /* by a "sep=" line */
    gboolean has_header;  /* one that shows the ends of links */
    gboolean splits_rows; /* most rows have several cells */
} NrDialect;

/* BUILDER, which may be NULL, knows the names that the user typed. */
NrDialect nr_guess_dialect(const NetrelBuilder *builder, const char *text);
