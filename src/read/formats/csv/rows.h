/* A table's rows, one at a time and with their line numbers, by way of libcsv. */
#pragma once

#include "read/formats/readers.h"

#include <csv.h>

typedef struct {
    guint line;     /* where the row begins */
    guint n_cells;  /* the empty ones too */
    guint n_filled; /* never 0: empty rows are skipped */

    struct csv_parser parser;
    const char *rest, *end;
    guint next_line;
    gboolean is_complete;
    GString *texts; /* the cells, each with its NUL */
    gsize *starts;  /* of the cells, and of the end */
    gsize capacity;
} NrCsvRows;

/* TEXT begins on FIRST_LINE, and must outlive ROWS. */
void nr_csv_rows_init(NrCsvRows *rows, NrSpan text, guint first_line, char delimiter);
void nr_csv_rows_clear(NrCsvRows *rows);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(NrCsvRows, nr_csv_rows_clear)

/* Moves to the next row. FALSE at the end, or with NETREL_ERROR_INPUT, which is not located. */
gboolean nr_csv_rows_next(NrCsvRows *rows, GError **error);

/* Without spaces around it, and with a NUL after it. Past the row's end a cell is empty. */
static inline NrSpan nr_csv_rows_cell(const NrCsvRows *rows, guint column)
{
    if (column >= rows->n_cells)
        return (NrSpan){"", 0};
    const gsize start = rows->starts[column];
    return (NrSpan){rows->texts->str + start, rows->starts[column + 1] - start - 1};
}
