/* The lines of a PSS/E raw file. Fields part at commas or blanks, and two commas leave one to its
 * default. A / outside quotes begins a comment, and so does @! a line of them. */
#pragma once

#include "read/formats/record.h"

typedef struct {
    const char *rest;
    guint line;     /* the number of the last that was taken */
    NrSpan comment; /* on that line */
} NrRawLines;

/* Reads the next line that is no comment; it may have no fields. FALSE at the end of the text. */
gboolean nr_raw_next_line(NrRawLines *lines, NrRecord *record);
