#include "read/formats/json/frame.h"

enum {
    MAX_COLUMNS = 1000,
    MAX_WRAPPERS = 6,
    CHUNK_BYTES = 4096
};

gboolean nr_json_unwrap(NrJsonValue *value, char **text, GError **error)
{
    *text = NULL;
    for (guint depth = 0; depth < MAX_WRAPPERS; depth++) {
        if (!nr_json_is_string(*value)) {
            const NrJsonValue inner = nr_json_member(*value, "_object");
            if (!inner.text)
                break;
            *value = inner;
            continue;
        }
        g_autoptr(GString) scratch = g_string_new(NULL);
        char *inner = nr_span_copy(nr_json_text(*value, scratch));
        g_free(*text);
        *text = inner;
        guint line = 0;
        if (!nr_json_parse(inner, value, &line, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean refuse_shape(const NrFrame *frame, GError **error)
{
    return nr_builder_refuse(frame->builder, frame->line, error,
                             "the table '%s' does not have an index and a value in each column for "
                             "every row; save the network again with pandapower.to_json()",
                             frame->name);
}

static void add_cursor(NrFrame *frame, NrJsonValue container)
{
    const NrJsonCursor cursor = nr_json_enter(container);
    g_array_append_val(frame->cursors, cursor);
}

static gboolean read_titles(NrFrame *frame, NrJsonValue table, GError **error)
{
    const NrJsonValue titles = nr_json_member(table, "columns");
    frame->is_split = nr_json_is_array(titles);
    if (frame->is_split) {
        add_cursor(frame, nr_json_member(table, "index"));
        add_cursor(frame, nr_json_member(table, "data"));
    }
    for (NrJsonCursor title = nr_json_enter(frame->is_split ? titles : table);
         nr_json_next(&title);) {
        if (frame->titles->len > MAX_COLUMNS) {
            nr_limit_error(error, "the table '%s' is past the limit of 1,000 columns; drop some",
                           frame->name);
            return nr_builder_locate(frame->builder, frame->line, error);
        }
        const NrJsonValue name = frame->is_split ? title.value : title.name;
        g_ptr_array_add(frame->titles, nr_span_copy(nr_json_text(name, frame->scratch)));
        if (!frame->is_split && !nr_json_is_object(title.value))
            return refuse_shape(frame, error);
        if (!frame->is_split)
            add_cursor(frame, title.value);
    }
    return TRUE;
}

gboolean nr_frame_open(NrFrame *frame, NetrelBuilder *builder, const char *name, NrJsonValue value,
                       guint line, GError **error)
{
    *frame = (NrFrame){.builder = builder,
                       .name = name,
                       .line = line,
                       .titles = g_ptr_array_new_with_free_func(g_free),
                       .cursors = g_array_new(FALSE, FALSE, sizeof(NrJsonCursor)),
                       .cells = g_string_chunk_new(CHUNK_BYTES),
                       .scratch = g_string_new(NULL)};
    g_ptr_array_add(frame->titles, g_strdup(""));
    if (!nr_json_unwrap(&value, &frame->text, error)) {
        g_prefix_error(error, "in the table '%s': ", name);
        return nr_builder_locate(builder, line, error);
    }
    return nr_json_is_missing(value) || (nr_json_is_object(value) ? read_titles(frame, value, error)
                                                                  : refuse_shape(frame, error));
}

void nr_frame_clear(NrFrame *frame)
{
    g_free(frame->text);
    g_ptr_array_unref(frame->titles);
    g_array_unref(frame->cursors);
    g_string_chunk_free(frame->cells);
    g_string_free(frame->scratch, TRUE);
}

guint nr_frame_column(const NrFrame *frame, const char *title)
{
    guint column = 1;
    while (column < frame->titles->len && !g_str_equal(frame->titles->pdata[column], title))
        column++;
    return column;
}

static void add_cell(NrFrame *frame, NrRecord *row, NrJsonValue value)
{
    NrSpan text = nr_json_is_missing(value) ? nr_span_of("") : nr_json_text(value, frame->scratch);
    if (text.text == frame->scratch->str)
        text.text = g_string_chunk_insert_len(frame->cells, text.text, (gssize)text.length);
    nr_record_add(row, text);
}

gboolean nr_frame_next_row(NrFrame *frame, NrRecord *row, GError **fault)
{
    NrJsonCursor *cursors = (NrJsonCursor *)(gpointer)frame->cursors->data;
    guint n_going_on = 0;
    for (guint i = 0; i < frame->cursors->len; i++)
        n_going_on += nr_json_next(&cursors[i]) != FALSE;
    if (n_going_on == 0 || n_going_on < frame->cursors->len)
        return n_going_on > 0 && refuse_shape(frame, fault);
    g_string_chunk_clear(frame->cells);
    nr_record_begin(row, frame->line);
    add_cell(frame, row, frame->is_split ? cursors[0].value : cursors[0].name);
    if (frame->is_split)
        for (NrJsonCursor cell = nr_json_enter(cursors[1].value); nr_json_next(&cell);)
            add_cell(frame, row, cell.value);
    for (guint i = 0; !frame->is_split && i < frame->cursors->len; i++)
        if (nr_spans_equal(cursors[i].name, cursors[0].name))
            add_cell(frame, row, cursors[i].value);
    return row->cells->len == frame->titles->len || refuse_shape(frame, fault);
}
