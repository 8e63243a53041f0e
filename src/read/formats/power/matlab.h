/* As much of MATLAB's syntax as a MATPOWER case needs. Nothing is run. */
#pragma once

#include "read/formats/record.h"

typedef struct {
    const char *at;
    guint line;
    NrSpan comment; /* the last that was passed, without its % */
} NrMatlabCursor;

/* Moves to the next statement, past blanks, comments and semicolons. FALSE at the end. */
gboolean nr_matlab_next_statement(NrMatlabCursor *cursor);
/* Moves to the end of the present statement. FALSE if a bracket is still open at the end. */
gboolean nr_matlab_skip_statement(NrMatlabCursor *cursor);
/* Moves past blanks and comments, within a statement. */
void nr_matlab_skip_blanks(NrMatlabCursor *cursor);

/* Inside [ ] or { }: reads the next row. FALSE at the closing bracket, which it does not pass. */
gboolean nr_matlab_next_row(NrMatlabCursor *cursor, NrRecord *row);

/* expression.c: sets ROW's number to the value of a cell such as 50/3 or -(1 + 2e-3). Inf is a
 * very large number, and sqrt() and pi are rounded as MATLAB rounds them. Errors are located. */
gboolean nr_matlab_evaluate(NrRecord *row, guint column, const char *name, GError **error);
