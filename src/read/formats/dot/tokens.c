#include "read/formats/dot/tokens.h"

static void advance(NrDotScanner *scanner, const char *to)
{
    scanner->rest_line += nr_count_lines(scanner->rest, to);
    scanner->rest = to;
}

static gboolean scan_string(NrDotScanner *scanner, GError **error)
{
    const char *at = scanner->rest + 1;
    for (; *at != '"'; at++) {
        if (!*at)
            return nr_builder_refuse(scanner->builder, scanner->rest_line, error,
                                     "a quote is not closed; end the string with \"");
        if (*at != '\\' || !at[1]) {
            g_string_append_c(scanner->spelling, *at);
            continue;
        }
        at++;
        if (*at == '"')
            g_string_append_c(scanner->spelling, '"');
        else if (*at != '\n')
            g_string_append_len(scanner->spelling, at - 1, 2);
    }
    advance(scanner, at + 1);
    return TRUE;
}

static gboolean scan_joined_strings(NrDotScanner *scanner, GError **error)
{
    while (scan_string(scanner, error)) {
        const char *plus = nr_skip_comments(scanner->rest);
        const char *next = *plus == '+' ? nr_skip_comments(plus + 1) : plus;
        if (*plus != '+' || *next != '"')
            return TRUE;
        advance(scanner, next);
    }
    return FALSE;
}

static gboolean scan_html(NrDotScanner *scanner, GError **error)
{
    const char *start = scanner->rest + 1;
    const char *at = start;
    for (gsize depth = 1; depth > 0; at++) {
        at += strcspn(at, "<>");
        if (!*at)
            return nr_builder_refuse(scanner->builder, scanner->line, error,
                                     "a < is not closed; end the HTML string with >");
        depth = *at == '<' ? depth + 1 : depth - 1;
    }
    g_string_append_len(scanner->spelling, start, at - 1 - start);
    advance(scanner, at);
    return TRUE;
}

static gboolean is_operator(const char *at)
{
    return at[0] == '-' && (at[1] == '-' || at[1] == '>');
}

static gboolean is_in_word(const char *at, gboolean is_first, gboolean is_value)
{
    if (g_ascii_isalnum(*at) || (guchar)*at >= 0x80 || *at == '_' || *at == '.')
        return TRUE;
    if (*at == '-' && is_first)
        return g_ascii_isdigit(at[1]) || at[1] == '.';
    return is_value && *at && strchr("+-%/", *at) && !is_operator(at) &&
           !(*at == '/' && (at[1] == '/' || at[1] == '*'));
}

static int type_of_word(NrSpan word)
{
    static const char *const keywords[] = {"strict",   "graph", "digraph",
                                           "subgraph", "node",  "edge"};
    for (guint i = 0; i < G_N_ELEMENTS(keywords); i++)
        if (nr_span_is(word, keywords[i]))
            return NR_DOT_STRICT + (int)i;
    return NR_DOT_ID;
}

static gboolean scan_bare(NrDotScanner *scanner, gboolean is_value, GError **error)
{
    NrSpan word = {scanner->rest, 0};
    while (is_in_word(word.text + word.length, word.length == 0, is_value))
        word.length++;
    if (word.length > 0) {
        scanner->type = is_value ? NR_DOT_ID : type_of_word(word);
    } else if (is_operator(word.text)) {
        scanner->type = word.text[1] == '>' ? NR_DOT_ARC_OPERATOR : NR_DOT_EDGE_OPERATOR;
        word.length = 2;
    } else {
        scanner->type = (guchar)*word.text;
        word.length = 1;
    }
    scanner->rest += word.length;
    g_string_append_len(scanner->spelling, word.text, (gssize)word.length);
    return scanner->type >= NR_DOT_ID || strchr("{}[]=,;:", scanner->type) ||
           nr_builder_refuse(scanner->builder, scanner->line, error,
                             "DOT does not allow '%s' here; put the name or value in quotes, or "
                             "close the comment",
                             NR_SHOW_SPAN(word));
}

/* Graphviz takes r-1 -- r-2 for a node r, a link from -1 to r and a node -2. */
static gboolean check_no_hyphen(const NrDotScanner *scanner, GError **error)
{
    return scanner->type != NR_DOT_ID || *scanner->rest != '-' || is_operator(scanner->rest) ||
           nr_builder_refuse(scanner->builder, scanner->rest_line, error,
                             "a hyphen follows '%s'; put a name that holds one in quotes, or write "
                             "-- or -> for a link",
                             NR_SHOW(scanner->spelling->str));
}

gboolean nr_dot_scan(NrDotScanner *scanner, GError **error)
{
    const gboolean is_value = scanner->type == '=';
    advance(scanner, nr_skip_comments(scanner->rest));
    g_string_truncate(scanner->spelling, 0);
    const char first = *scanner->rest;
    scanner->type = first ? NR_DOT_ID : NR_DOT_END;
    scanner->is_html = first == '<';
    if (!first)
        return TRUE;
    scanner->line = scanner->rest_line;
    const gboolean ok = first == '"'   ? scan_joined_strings(scanner, error)
                        : first == '<' ? scan_html(scanner, error)
                                       : scan_bare(scanner, is_value, error);
    return ok && check_no_hyphen(scanner, error);
}

static void show_html(const char *at, GString *out)
{
    for (gsize depth = 0;; at++) {
        const gsize length = strcspn(at, "<>");
        if (depth == 0)
            nr_append_unescaped(out, at, length);
        at += length;
        if (!*at)
            return;
        if (g_ascii_strncasecmp(at, "<br", strlen("<br")) == 0)
            g_string_append_c(out, ' ');
        depth = *at == '<' ? depth + 1 : depth - 1;
    }
}

void nr_dot_show(const char *spelling, gboolean is_html, gboolean is_label, GString *out)
{
    g_string_truncate(out, 0);
    if (is_html) {
        show_html(spelling, out);
        return;
    }
    for (const char *at = spelling; *at;) {
        const gsize length = strcspn(at, "\\");
        if (is_label)
            nr_append_unescaped(out, at, length);
        else
            g_string_append_len(out, at, (gssize)length);
        at += length;
        if (!*at)
            return;
        if (is_label && at[1] == 'N') {
            g_string_truncate(out, 0);
            return;
        }
        const gboolean breaks_line = is_label && at[1] && strchr("nlr", at[1]);
        g_string_append_c(out, breaks_line ? ' ' : '\\');
        at += breaks_line || at[1] == '\\' ? 2 : 1;
    }
}
