/* Tells a file's format from its first lines. */
#include "read/formats/csv/dialect.h"

enum {
    SAMPLE_LINES = 100,
    HEAD_BYTES = 64 << 10
};

static const char *skip_blanks(const char *text)
{
    return text + strspn(text, " \t\n");
}

/* Moves past a bare or quoted word, and the blanks and comments after it. */
static NrSpan take_word(const char **cursor)
{
    const char *start = *cursor;
    const char *close = *start == '"' ? strchr(start + 1, '"') : NULL;
    const gsize length = close ? (gsize)(close + 1 - start) : strcspn(start, " \t\n[]{},;/");
    *cursor = nr_skip_comments(start + length);
    return (NrSpan){start, length};
}

static gboolean is_dot(const char *text)
{
    NrSpan word = take_word(&text);
    if (nr_span_is(word, "strict"))
        word = take_word(&text);
    if (!nr_span_is(word, "graph") && !nr_span_is(word, "digraph"))
        return FALSE;
    take_word(&text);
    return *text == '{';
}

/* Pairs such as `Creator "yFiles"` may come before the graph. */
static gboolean is_gml(const char *text)
{
    enum {
        MAX_LEADING_WORDS = 20
    };
    for (guint i = 0; i < MAX_LEADING_WORDS; i++)
        if (nr_span_is(take_word(&text), "graph") && *text == '[')
            return TRUE;
    return FALSE;
}

static gboolean is_xml(const char *text)
{
    return strncmp(text, "<?", 2) == 0 || strncmp(text, "<!", 2) == 0 ||
           g_ascii_strncasecmp(text, "<graphml", strlen("<graphml")) == 0;
}

static gboolean is_json(const char *text)
{
    return (*text == '{' || *text == '[') && strchr("\"'{}", *nr_skip_comments(text + 1));
}

/* How many of the first lines, comments apart, show each sign. */
typedef struct {
    guint lines, statements, links, with_keys, with_commas, with_tabs;
} Signs;

static void count_signs(const char *line, Signs *signs)
{
    const NrSpan word = {line, strcspn(line, " \t\n")};
    const gboolean is_link = nr_span_is(word, "edge") || nr_span_is(word, "arc");
    gboolean seen[UCHAR_MAX + 1] = {FALSE};
    gboolean quoted = FALSE;
    for (const char *at = line; *at && *at != '\n'; at++) {
        if (!quoted && *at == '#' && g_ascii_isspace(at[-1]))
            break;
        quoted ^= *at == '"';
        seen[(guchar)*at] |= !quoted;
    }
    signs->lines++;
    signs->links += (guint)is_link;
    signs->statements += is_link || nr_span_is(word, "source") || nr_span_is(word, "target") ||
                         nr_span_is(word, "node") || nr_span_is(word, "group");
    signs->with_keys += (guint)seen['='];
    signs->with_commas += (seen[','] || seen[';'] || seen['|']) && !seen['='];
    signs->with_tabs += (guint)seen['\t'];
}

static Signs read_signs(const char *text)
{
    Signs signs = {0};
    for (text = skip_blanks(text); *text && signs.lines < SAMPLE_LINES;) {
        if (*text != '#')
            count_signs(text, &signs);
        text = skip_blanks(text + strcspn(text, "\n"));
    }
    return signs;
}

/* A .rel file or a table, where the content is clear; else HINT; else what is likelier. */
static NetrelFormat sniff_lines(const char *text, NetrelFormat hint)
{
    const Signs signs = read_signs(text);
    const gboolean commas = 2 * signs.with_commas > signs.lines;
    const gboolean tabs = 2 * signs.with_tabs > signs.lines;
    const gboolean statements = signs.statements == signs.lines && signs.links > 0;
    if (statements && !commas && !(tabs && hint == NETREL_FORMAT_CSV))
        return NETREL_FORMAT_REL;
    if (signs.with_commas > 0 || signs.with_tabs > 0) {
        const NrDialect dialect = nr_guess_dialect(text);
        if (dialect.is_declared || (dialect.header_line && (commas || tabs || !signs.statements)))
            return NETREL_FORMAT_CSV;
    }
    if (statements && !commas)
        return NETREL_FORMAT_REL;
    if (hint == NETREL_FORMAT_CSV)
        return signs.with_commas > 0 || signs.with_tabs > 0 ? hint : NETREL_FORMAT_REL;
    if (hint != NETREL_FORMAT_AUTO)
        return hint;
    const gboolean is_table = commas ? signs.links == 0 || signs.statements < signs.lines
                                     : tabs && signs.statements == 0 && signs.with_keys == 0;
    return is_table ? NETREL_FORMAT_CSV : NETREL_FORMAT_REL;
}

NetrelFormat nr_sniff_format(const char *text, NetrelFormat hint)
{
    const char *start = nr_skip_comments(text);
    g_autofree char *head = g_strndup(start, strnlen(start, HEAD_BYTES));
    if (is_xml(head))
        return NETREL_FORMAT_GRAPHML;
    if (is_json(head))
        return NETREL_FORMAT_JSON;
    if (is_dot(head))
        return NETREL_FORMAT_DOT;
    if (is_gml(head))
        return NETREL_FORMAT_GML;
    return sniff_lines(text, hint);
}
