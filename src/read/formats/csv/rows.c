#include "read/formats/csv/rows.h"

#include "base/name.h"

enum {
    STRICT = CSV_STRICT | CSV_STRICT_FINI,
    BLOCK_BYTES = 1 << 16
};

void nr_csv_rows_init(NrCsvRows *rows, NrSpan text, guint first_line, char delimiter)
{
    *rows = (NrCsvRows){.rest = text.text,
                        .end = text.text + text.length,
                        .next_line = first_line,
                        .texts = g_string_new(NULL),
                        .starts = g_new0(gsize, 16),
                        .capacity = 16};
    csv_init(&rows->parser, STRICT);
    csv_set_delim(&rows->parser, (guchar)delimiter);
    /* The cell's buffer grows by this much at a time. */
    csv_set_blk_size(&rows->parser, MIN(text.length + 1, BLOCK_BYTES + text.length / 16));
}

void nr_csv_rows_clear(NrCsvRows *rows)
{
    csv_free(&rows->parser);
    g_string_free(rows->texts, TRUE);
    g_free(rows->starts);
}

/* Undoes the two ways to keep a spreadsheet from reading a cell: '=text and ="007". */
static NrSpan unguard(NrSpan cell)
{
    const char *text = cell.text;
    if (cell.length > 1 && text[0] == '\'' && nr_looks_like_formula(text, cell.length))
        return (NrSpan){text + 1, cell.length - 1};
    if (cell.length > 2 && text[0] == '=' && text[1] == '"' && text[cell.length - 1] == '"')
        return (NrSpan){text + 2, cell.length - 3};
    return cell;
}

static void on_cell(void *text, size_t length, void *data)
{
    NrCsvRows *rows = data;
    NrSpan cell = {text, length};
    while (cell.length > 0 && g_ascii_isspace(cell.text[cell.length - 1]))
        cell.length--;
    for (; cell.length > 0 && g_ascii_isspace(*cell.text); cell.length--)
        cell.text++;
    cell = unguard(cell);
    if (rows->n_cells + 2 > rows->capacity) {
        rows->capacity *= 2;
        rows->starts = g_renew(gsize, rows->starts, rows->capacity);
    }
    g_string_append_len(rows->texts, cell.text, (gssize)cell.length);
    g_string_append_c(rows->texts, '\0');
    rows->starts[++rows->n_cells] = rows->texts->len;
    rows->n_filled += cell.length > 0;
}

static void on_row(G_GNUC_UNUSED int terminator, void *data)
{
    ((NrCsvRows *)data)->is_complete = TRUE;
}

/* Lax mode would let a stray quote swallow the rows after it, so it is used only to pass a quote
 * inside an unquoted cell, as in: 12" pipe. */
static gboolean feed_line(NrCsvRows *rows)
{
    const char *end = memchr(rows->rest, '\n', (gsize)(rows->end - rows->rest));
    end = end ? end + 1 : rows->end;
    rows->next_line++;
    for (;;) {
        rows->rest +=
            csv_parse(&rows->parser, rows->rest, (gsize)(end - rows->rest), on_cell, on_row, rows);
        if (rows->rest == end)
            return TRUE;
        if (rows->parser.quoted || *rows->rest != '"')
            return FALSE;
        csv_set_opts(&rows->parser, 0);
        csv_parse(&rows->parser, rows->rest++, 1, on_cell, on_row, rows);
        csv_set_opts(&rows->parser, STRICT);
    }
}

static gboolean read_row(NrCsvRows *rows, GError **error)
{
    rows->n_cells = rows->n_filled = 0;
    rows->is_complete = FALSE;
    rows->line = rows->next_line;
    g_string_truncate(rows->texts, 0);
    do {
        if (!feed_line(rows))
            return nr_input_error(error, "text follows a closing quote, or a quote is not closed; "
                                         "write \"\" for a quote inside a quoted cell");
    } while (!rows->is_complete && rows->parser.quoted && rows->rest < rows->end);
    if (!rows->is_complete && csv_fini(&rows->parser, on_cell, on_row, rows) != 0)
        return nr_input_error(error, "a quote is not closed; end the cell with \"");
    return TRUE;
}

gboolean nr_csv_rows_next(NrCsvRows *rows, GError **error)
{
    while (rows->rest < rows->end) {
        if (!read_row(rows, error))
            return FALSE;
        const gboolean is_comment = rows->n_filled == 1 && *nr_csv_rows_cell(rows, 0).text == '#';
        if (rows->n_filled > 0 && !is_comment)
            return TRUE;
    }
    return FALSE;
}
