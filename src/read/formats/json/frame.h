/* A pandas DataFrame inside a JSON file, row by row. It is JSON of its own within a string, laid
 * out as pandas' "split" or "columns". */
#pragma once

#include "read/formats/json/document.h"
#include "read/formats/record.h"

typedef struct {
    NetrelBuilder *builder;
    const char *name;
    guint line;
    char *text;        /* of the inner JSON */
    GPtrArray *titles; /* the first is that of the index, and is empty */
    GArray *cursors;   /* over the index and the rows, or else over each column */
    gboolean is_split;
    GStringChunk *cells; /* those of the present row that had escapes */
    GString *scratch;
} NrFrame;

/* Takes off the wrappers around *VALUE: {"_object": ...}, and strings that hold JSON. *TEXT then
 * owns what *VALUE lies in, or is NULL. Errors are not located. */
gboolean nr_json_unwrap(NrJsonValue *value, char **text, GError **error);

/* A VALUE that is absent is a frame without rows. FRAME must be cleared even after an error. Errors
 * are located at LINE. */
gboolean nr_frame_open(NrFrame *frame, NetrelBuilder *builder, const char *name, NrJsonValue value,
                       guint line, GError **error);
void nr_frame_clear(NrFrame *frame);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(NrFrame, nr_frame_clear)

/* The column called TITLE, else one that every row has empty. The index is column 0. */
guint nr_frame_column(const NrFrame *frame, const char *title);

/* Reads the next row; null and NaN are empty cells. FALSE at the end, or with *FAULT set. */
gboolean nr_frame_next_row(NrFrame *frame, NrRecord *row, GError **fault);
