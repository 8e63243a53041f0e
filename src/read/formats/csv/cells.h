/* From delimited text to cells, by way of libcsv. */
#pragma once

#include "read/formats/table/grid.h"

typedef struct {
    NrSpan body;      /* the text after any "sep=" line */
    guint first_line; /* of the body */
    char delimiter, quote;
} NrCsvText;

/* Adds up to MAX_ROWS rows to GRID. Errors, not located but with their *LINE: NETREL_ERROR_INPUT,
 * NETREL_ERROR_TOO_LARGE. The rows before an error stay. */
gboolean nr_split_csv(const NrCsvText *text, guint max_rows, NrGrid *grid, guint *line,
                      GError **error);
