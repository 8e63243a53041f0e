#include "read/formats/csv/dialect.h"

enum {
    SAMPLE_ROWS = 100,
    SAMPLE_BYTES = 1 << 20,
    MAX_HEADER_BYTES = 200
};

/* In falling order of trust. A lone "U" or "V" may be a voltage, so those come last. */
static const struct {
    const char *from, *to;
    gboolean by_first_word;
} end_names[] = {
    {"from", "to", FALSE}, {"source", "target", FALSE},      {"node1", "node2", FALSE},
    {"from", "to", TRUE},  {"source", "target", TRUE},       {"node1", "node2", TRUE},
    {"src", "dst", FALSE}, {"source", "destination", FALSE}, {"u", "v", FALSE},
    {"u", "v", TRUE},
};

/* Whether HEADER is NAME, or begins with it as a word: "From Bus", "from_id", "FromNode". */
static gboolean is_called(const char *header, const char *name, gboolean by_first_word)
{
    const char *at = nr_skip_spaces(header + (*header == '#'));
    for (; *name; name++, at++) {
        if (g_ascii_isdigit(*name) && (*at == ' ' || *at == '_'))
            at++;
        if (g_ascii_tolower(*at) != *name)
            return FALSE;
    }
    if (!*at || !by_first_word)
        return !*at;
    if ((guchar)*at >= 0x80 || g_ascii_isdigit(*at))
        return FALSE;
    return !g_ascii_isalpha(*at) || (g_ascii_islower(at[-1]) && g_ascii_isupper(*at));
}

/* The first column called NAME but SKIPPED, or NETREL_NONE. */
static guint find_column(const NrCsvRows *rows, const char *name, gboolean by_first_word,
                         guint skipped)
{
    for (guint column = 0; column < rows->n_cells; column++) {
        const NrSpan cell = nr_csv_rows_cell(rows, column);
        if (column != skipped && cell.length < MAX_HEADER_BYTES &&
            is_called(cell.text, name, by_first_word))
            return column;
    }
    return NETREL_NONE;
}

/* The column called like column FROM but for the first word, as "To Bus" for "From Bus"; else
 * FALLBACK. */
static guint find_counterpart(const NrCsvRows *rows, guint from, gsize names, guint fallback)
{
    const char *header = nr_csv_rows_cell(rows, from).text;
    const gsize length = strlen(end_names[names].from);
    if (g_ascii_strncasecmp(header, end_names[names].from, length) != 0)
        return fallback;
    g_autofree char *wanted = g_strconcat(end_names[names].to, header + length, NULL);
    for (guint column = 0; column < rows->n_cells; column++)
        if (nr_span_is(nr_csv_rows_cell(rows, column), wanted))
            return column;
    return fallback;
}

/* A link between nodes called u and v, or source and target, shows by its data. A year may head a
 * column. */
static gboolean holds_data(const NrCsvRows *rows)
{
    for (guint column = 0; column < rows->n_cells; column++) {
        const NrSpan cell = nr_csv_rows_cell(rows, column);
        const gboolean is_year = cell.length == 4 && strspn(cell.text, "0123456789") == 4;
        if (cell.length > 0 && !is_year && nr_is_number(cell.text))
            return TRUE;
    }
    return FALSE;
}

static gboolean find_ends(const NrCsvRows *rows, gboolean follows_pair, NrDialect *dialect)
{
    gboolean found = FALSE;
    for (gsize i = 0; i < G_N_ELEMENTS(end_names); i++) {
        const gboolean by_word = end_names[i].by_first_word;
        const guint from =
            find_column(rows, end_names[i].from, by_word, found ? dialect->from : NETREL_NONE);
        const guint to =
            find_column(rows, end_names[i].to, by_word, found ? dialect->to : NETREL_NONE);
        if (from == NETREL_NONE || to == NETREL_NONE)
            continue;
        if (found) {
            dialect->has_rivals |= strlen(end_names[i].from) > 1;
            continue;
        }
        if (i > 0 && (holds_data(rows) || (follows_pair && rows->n_filled == 2)))
            return FALSE;
        found = TRUE;
        dialect->from = from;
        dialect->to = find_counterpart(rows, from, i, to);
        dialect->has_rivals = find_column(rows, end_names[i].from, by_word, from) != NETREL_NONE ||
                              find_column(rows, end_names[i].to, by_word, to) != NETREL_NONE;
    }
    return found;
}

/* Looks for a header. Without one, says whether the delimiter splits most rows. */
static gboolean try_delimiter(NrDialect *dialect)
{
    g_auto(NrCsvRows) rows;
    const NrSpan sample = {dialect->body.text, MIN(dialect->body.length, SAMPLE_BYTES)};
    nr_csv_rows_init(&rows, sample, dialect->first_line, dialect->delimiter);
    guint n_rows = 0;
    guint n_split = 0;
    gboolean follows_pair = FALSE;
    for (; n_rows < SAMPLE_ROWS && nr_csv_rows_next(&rows, NULL); n_rows++) {
        if (find_ends(&rows, follows_pair, dialect)) {
            dialect->header_line = rows.line;
            return TRUE;
        }
        n_split += rows.n_filled > 1;
        follows_pair = rows.n_filled == 2;
    }
    return n_split > 0 && 2 * n_split >= n_rows;
}

/* Excel's "sep=;" line, which it may save again in quotes or with delimiters after it. */
static void read_sep_line(NrDialect *dialect)
{
    const char *text = dialect->body.text;
    const char *at = text + strspn(text, " \n\"");
    if (g_ascii_strncasecmp(at, "sep=", strlen("sep=")) != 0)
        return;
    at += strlen("sep=");
    const char *end = strchrnul(at, '\n');
    if (at == end || (guchar)*at >= 0x80 || *at == '"')
        return;
    dialect->delimiter = (char)(strncmp(at, "\\t", 2) == 0 ? '\t' : *at);
    dialect->is_declared = TRUE;
    dialect->first_line += nr_count_lines(text, end);
    dialect->body = (NrSpan){end, dialect->body.length - (gsize)(end - text)};
}

NrDialect nr_guess_dialect(const char *text)
{
    NrDialect best = {.delimiter = ',', .body = {text, strlen(text)}, .first_line = 1};
    read_sep_line(&best);
    if (best.is_declared) {
        try_delimiter(&best);
        return best;
    }
    /* A comma may also be a decimal mark, so it yields to a tab or a semicolon. */
    gboolean splits = FALSE;
    for (const char *delimiter = "\t;,|"; *delimiter; delimiter++) {
        NrDialect tried = best;
        tried.delimiter = *delimiter;
        if (!memchr(text, *delimiter, MIN(best.body.length, SAMPLE_BYTES)) ||
            !try_delimiter(&tried))
            continue;
        if (tried.header_line)
            return tried;
        if (!splits)
            best = tried;
        splits = TRUE;
    }
    return best;
}
