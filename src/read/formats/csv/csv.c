/* Tables of links: CSV and TSV. */
#include "base/name.h"
#include "read/formats/csv/dialect.h"

typedef enum {
    UNNAMED, /* must stay empty */
    SKIPPED,
    END,
    ATTRIBUTE,
    DIRECTED,   /* true or false */
    UNDIRECTED, /* the reverse */
    TYPE,       /* an attribute that may say "Directed", as in Gephi's tables */
} Role;

typedef struct {
    Role role;
    guint key;
} Column;

typedef struct {
    NetrelBuilder *builder;
    NrDialect dialect;
    NrCsvRows rows;
    GArray *columns; /* of Column */
    GString *header; /* its cells, as NrCsvRows holds them */
    guint n_titled;  /* of the header's cells, how many are filled */
    guint previous_line;
    gboolean proven_marks[NR_MARK_EITHER + 1];
} Reader;

static void reader_clear(Reader *reader)
{
    nr_csv_rows_clear(&reader->rows);
    g_array_unref(reader->columns);
    g_string_free(reader->header, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, reader_clear)

static Column column_at(const Reader *reader, guint column)
{
    return column < reader->columns->len ? g_array_index(reader->columns, Column, column)
                                         : (Column){UNNAMED, 0};
}

static gboolean is_number_cell(const Reader *reader, guint column)
{
    const Column described = column_at(reader, column);
    const NrKey *key =
        described.role == ATTRIBUTE ? nr_key_at(reader->builder, described.key) : NULL;
    return key && key->is_kept &&
           (key->meaning < NR_N_QUANTITIES || key->meaning == NR_KEY_UNKNOWN);
}

static gboolean says_directed(NrSpan text)
{
    return nr_span_is(text, "directed") || nr_span_is(text, "oneway") ||
           nr_span_is(text, "one-way") || nr_span_is(text, "one way") ||
           nr_span_is(text, "one_way");
}

static gboolean says_undirected(NrSpan text)
{
    return nr_span_is(text, "undirected") || nr_span_is(text, "bidirectional");
}

/* Columns before the first title, as the row numbers of pandas and R, are skipped. */
static void read_header(Reader *reader)
{
    const NrCsvRows *rows = &reader->rows;
    for (guint i = 0; i < rows->n_cells; i++) {
        const NrSpan title = nr_csv_rows_cell(rows, i);
        Column column = {reader->n_titled ? UNNAMED : SKIPPED, 0};
        if (i == reader->dialect.from || i == reader->dialect.to) {
            column.role = END;
        } else if (says_directed(title)) {
            column.role = DIRECTED;
        } else if (says_undirected(title)) {
            column.role = UNDIRECTED;
        } else if (title.length > 0) {
            const gboolean is_type = nr_span_is(title, "type") || nr_span_is(title, "direction");
            column = (Column){is_type ? TYPE : ATTRIBUTE,
                              nr_builder_key(reader->builder, title.text, title.length)};
            nr_key_at(reader->builder, column.key)->seen_on |= 1U << NETREL_COMPONENT_LINK;
        }
        reader->n_titled += title.length > 0;
        g_array_append_val(reader->columns, column);
    }
    g_string_append_len(reader->header, rows->texts->str, (gssize)rows->texts->len);
    if (reader->dialect.has_rivals)
        nr_builder_warn(reader->builder, rows->line,
                        "the ends are read from the columns '%s' and '%s'; if others are meant, "
                        "call those 'from' and 'to'",
                        NR_SHOW_SPAN(nr_csv_rows_cell(rows, reader->dialect.from)),
                        NR_SHOW_SPAN(nr_csv_rows_cell(rows, reader->dialect.to)));
}

/* Without a header, the first row's filled cells are u, v and fail. */
static gboolean lay_out_headerless(Reader *reader, GError **error)
{
    const NrCsvRows *rows = &reader->rows;
    const guint fail =
        nr_builder_scoped_key(reader->builder, NR_SCOPE_BARE, "fail", strlen("fail"));
    guint filled[3] = {0, 0, 0};
    for (guint i = 0, count = 0; i < rows->n_cells && count < G_N_ELEMENTS(filled); i++)
        if (nr_csv_rows_cell(rows, i).length > 0)
            filled[count++] = i;
    if (rows->n_filled == 2)
        filled[2] = filled[1] + 1;
    const NrSpan third = nr_csv_rows_cell(rows, filled[2]);
    if (rows->n_filled > 3 || (third.length > 0 && !nr_is_number(third.text)))
        return nr_builder_refuse(reader->builder, rows->line, error,
                                 "no header names the columns of the ends, and this row is not "
                                 "u,v,fail; call those columns from and to (or source and target, "
                                 "u and v, node1 and node2)");
    reader->dialect.from = filled[0];
    reader->dialect.to = filled[1];
    g_array_set_size(reader->columns, filled[2] + 1);
    for (guint i = 0; i < G_N_ELEMENTS(filled); i++)
        g_array_index(reader->columns, Column, filled[i]) = (Column){i < 2 ? END : ATTRIBUTE, fail};
    return TRUE;
}

static gboolean refuse_extra_cell(const Reader *reader, NrSpan cell, GError **error)
{
    return nr_builder_refuse(reader->builder, reader->rows.line, error,
                             "the row has more cells than %s: '%s' is left over; %s",
                             !reader->dialect.header_line ? "u,v,fail" : "the header",
                             NR_SHOW_SPAN(cell),
                             reader->dialect.delimiter == ','
                                 ? "write decimals with a point, put a cell that holds a comma in "
                                   "quotes, or give its column a header"
                                 : "remove it, or give its column a header");
}

static gboolean is_digits(NrSpan cell)
{
    return cell.length > 0 && strspn(cell.text, "0123456789") == cell.length;
}

/* "0,1" in a row whose last cell is empty leaves no filled cell over, but makes the row too long.
 */
static gboolean is_split_decimal(const Reader *reader, guint column)
{
    const NrCsvRows *rows = &reader->rows;
    return rows->n_cells > reader->columns->len && reader->dialect.delimiter == ',' &&
           is_number_cell(reader, column) &&
           g_str_equal(nr_csv_rows_cell(rows, column).text, "0") &&
           is_digits(nr_csv_rows_cell(rows, column + 1)) &&
           column_at(reader, column + 1).role != END;
}

static gboolean read_cell(Reader *reader, guint index, NrNetworkLink *link, GError **error)
{
    const NrSpan cell = nr_csv_rows_cell(&reader->rows, index);
    const Column column = column_at(reader, index);
    if (cell.length == 0 || column.role == SKIPPED || column.role == END)
        return TRUE;
    if (column.role == UNNAMED)
        return refuse_extra_cell(reader, cell, error);
    if (is_split_decimal(reader, index))
        return refuse_extra_cell(reader, nr_csv_rows_cell(&reader->rows, index + 1), error);
    if (column.role == DIRECTED || column.role == UNDIRECTED) {
        const gboolean is_reversed =
            column.role == UNDIRECTED && !says_directed(cell) && !says_undirected(cell);
        gboolean is_true = FALSE;
        const gboolean ok =
            nr_read_directed(reader->builder, cell.text, reader->rows.line, &is_true, error);
        link->is_arc = (is_true != FALSE) != is_reversed;
        return ok;
    }
    if (column.role == TYPE && says_directed(cell))
        link->is_arc = TRUE;
    if (is_number_cell(reader, index))
        reader->proven_marks[nr_proven_mark(cell.text)] = TRUE;
    nr_builder_attribute(reader->builder, NETREL_COMPONENT_LINK, &link->element.attributes,
                         column.key, cell.text, cell.length);
    return TRUE;
}

static guint read_end(const Reader *reader, guint column, GError **error)
{
    const NrSpan name = nr_csv_rows_cell(&reader->rows, column);
    if (name.length > 0)
        return nr_builder_node(reader->builder, name.text, name.length, reader->rows.line, error);
    nr_builder_refuse(reader->builder, reader->rows.line, error,
                      "the row has no node in column %u; fill in both ends, or remove a row that "
                      "is no link",
                      column + 1);
    return NETREL_NONE;
}

static gboolean read_link(Reader *reader, GError **error)
{
    NetrelBuilder *builder = reader->builder;
    const guint from = read_end(reader, reader->dialect.from, error);
    const guint to = from == NETREL_NONE ? from : read_end(reader, reader->dialect.to, error);
    const guint link = to == NETREL_NONE
                           ? to
                           : nr_builder_link(builder, from, to, FALSE, reader->rows.line, error);
    if (link == NETREL_NONE)
        return FALSE;
    for (guint column = 0; column < reader->rows.n_cells; column++)
        if (!read_cell(reader, column, nr_network_link(builder->network, link), error))
            return FALSE;
    return TRUE;
}

static guint count_ends(const Reader *reader)
{
    return (guint)(nr_csv_rows_cell(&reader->rows, reader->dialect.from).length > 0) +
           (guint)(nr_csv_rows_cell(&reader->rows, reader->dialect.to).length > 0);
}

static gboolean has_number(const NrCsvRows *rows)
{
    for (guint column = 0; column < rows->n_cells; column++)
        if (nr_is_number(nr_csv_rows_cell(rows, column).text))
            return TRUE;
    return FALSE;
}

static void skip_title(Reader *reader)
{
    if (count_ends(reader) == 2 && has_number(&reader->rows))
        nr_builder_warn(reader->builder, reader->rows.line,
                        "this row is above the header, and is taken as a title; if it is a link, "
                        "move it below line %u",
                        reader->dialect.header_line);
}

/* Under the header, a row without ends or numbers gives the columns' units. */
static gboolean take_units(Reader *reader)
{
    if (netrel_network_link_count(reader->builder->network) > 0 || count_ends(reader) > 0 ||
        has_number(&reader->rows))
        return FALSE;
    for (guint i = 0; i < reader->rows.n_cells; i++) {
        g_autofree char *unit =
            g_strdelimit(nr_narrow_copy(nr_csv_rows_cell(&reader->rows, i).text), "()[]", ' ');
        NrKey *key =
            is_number_cell(reader, i) ? nr_key_at(reader->builder, column_at(reader, i).key) : NULL;
        if (key && !key->unit && *g_strstrip(unit) && !g_str_equal(unit, "-"))
            key->unit = g_steal_pointer(&unit);
    }
    return TRUE;
}

static gboolean is_total(const Reader *reader)
{
    guint column = 0;
    while (nr_csv_rows_cell(&reader->rows, column).length == 0)
        column++;
    const NrSpan first = nr_csv_rows_cell(&reader->rows, column);
    const gboolean is_an_end = column == reader->dialect.from || column == reader->dialect.to;
    return count_ends(reader) == (guint)is_an_end &&
           (nr_span_is(first, "total") || nr_span_is(first, "sum"));
}

static gboolean names_failure_data(NrSpan cell)
{
    NrKey key;
    nr_key_init(&key, cell.text, NR_SCOPE_FILE);
    const gboolean found = key.meaning < NR_N_QUANTITIES && cell.length > 1;
    nr_key_clear(&key);
    return found;
}

/* Sheets often hold a table of nodes under that of the links, whose rows would pass for links. */
static void doubt_second_table(const Reader *reader)
{
    const NrCsvRows *rows = &reader->rows;
    if (rows->line <= reader->previous_line + 1 || has_number(rows))
        return;
    if (names_failure_data(nr_csv_rows_cell(rows, reader->dialect.from)) ||
        names_failure_data(nr_csv_rows_cell(rows, reader->dialect.to)))
        nr_builder_warn(reader->builder, rows->line,
                        "this row and those below are taken as links; if they are another table, "
                        "remove it, and give data for nodes with --node or in a .rel file");
}

static gboolean read_row(Reader *reader, GError **error)
{
    const NrCsvRows *rows = &reader->rows;
    if (rows->line < reader->dialect.header_line) {
        skip_title(reader);
        return TRUE;
    }
    if (rows->line == reader->dialect.header_line) {
        read_header(reader);
        return TRUE;
    }
    if (reader->columns->len == 0)
        return rows->n_filled == 1 ||
               (lay_out_headerless(reader, error) && read_link(reader, error));
    doubt_second_table(reader);
    /* Tables that were joined repeat their header. Two cells may be a link from u to v. */
    const gboolean may_be_header =
        reader->n_titled > 2 || nr_span_is(nr_csv_rows_cell(rows, reader->dialect.from), "from");
    return (may_be_header && g_string_equal(rows->texts, reader->header)) || take_units(reader) ||
           is_total(reader) || read_link(reader, error);
}

/* A row of two names cannot show whether it is a header; the rest of the table hints at it. */
static void doubt_first_row(Reader *reader)
{
    NetrelBuilder *builder = reader->builder;
    const NetrelNetwork *network = builder->network;
    const guint n_links = netrel_network_link_count(network);
    for (gsize at = 0; reader->n_titled == 2 && at < reader->header->len;) {
        const char *title = reader->header->str + at;
        at += strlen(title) + 1;
        if (nr_pool_find(network->node_ids, title) == NETREL_NONE)
            continue;
        nr_builder_warn(builder, reader->dialect.header_line,
                        "this row is taken as the header, though '%s' is a node; if it is a link, "
                        "add the header from,to above it",
                        NR_SHOW(title));
        return;
    }
    if (reader->dialect.header_line || n_links < 3 ||
        nr_network_link(network, 0)->element.attributes)
        return;
    const guint last_of_first = nr_network_link(network, 0)->to;
    for (guint i = 1; i < n_links; i++)
        if (MIN(nr_network_link(network, i)->from, nr_network_link(network, i)->to) <=
            last_of_first)
            return;
    nr_builder_warn(builder, nr_network_link(network, 0)->element.line,
                    "this row is taken as a link that touches no other; if it is the header, call "
                    "the columns from and to");
}

/* What the table's own numbers prove, else what goes with its delimiter. */
static NrMark decimal_mark(const Reader *reader)
{
    const gboolean *proven = reader->proven_marks;
    if (proven[NR_MARK_POINT] != proven[NR_MARK_COMMA])
        return proven[NR_MARK_POINT] ? NR_MARK_POINT : NR_MARK_COMMA;
    return reader->dialect.delimiter == ';' ? NR_MARK_COMMA : NR_MARK_POINT;
}

gboolean nr_read_csv(NetrelBuilder *builder, const char *text, GError **error)
{
    g_auto(Reader) reader = {.builder = builder,
                             .dialect = nr_guess_dialect(text),
                             .columns = g_array_new(FALSE, TRUE, sizeof(Column)),
                             .header = g_string_new(NULL)};
    const NrDialect *dialect = &reader.dialect;
    builder->is_table = TRUE;
    nr_csv_rows_init(&reader.rows, dialect->body, dialect->first_line, dialect->delimiter);
    GError *bad_row = NULL;
    for (; nr_csv_rows_next(&reader.rows, &bad_row); reader.previous_line = reader.rows.line)
        if (!read_row(&reader, error))
            return FALSE;
    if (bad_row) {
        g_propagate_error(error, bad_row);
        return nr_builder_locate(builder, reader.rows.line, error);
    }
    builder->mark = decimal_mark(&reader);
    doubt_first_row(&reader);
    return TRUE;
}
