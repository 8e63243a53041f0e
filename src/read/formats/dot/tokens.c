#include "read/formats/dot/tokens.h"

typedef struct {
    NetrelBuilder *builder;
    NrDotTokens *tokens;
    const char *at;
    guint line;
    GString *text;
} Scanner;

void nr_dot_tokens_clear(NrDotTokens *tokens)
{
    nr_pool_free(tokens->texts);
    g_array_unref(tokens->tokens);
    g_array_unref(tokens->lines);
}

static void advance(Scanner *scanner, const char *to)
{
    scanner->line += nr_count_lines(scanner->at, to);
    scanner->at = to;
}

static gboolean is_value_of(const Scanner *scanner, const char *attribute)
{
    const NrDotTokens *tokens = scanner->tokens;
    const guint count = tokens->tokens->len;
    if (count < 2 || nr_dot_literal(tokens, count - 1) != '=')
        return FALSE;
    const char *name = nr_pool_text(tokens->texts, nr_dot_token(tokens, count - 2)->text);
    return !attribute || g_ascii_strcasecmp(name, attribute) == 0;
}

/* In a label, \n, \l and \r break lines, and \N stands for the name, which needs no label. */
static gboolean scan_string(Scanner *scanner, GError **error)
{
    const gboolean is_label = is_value_of(scanner, "label");
    gboolean repeats_name = FALSE;
    const char *at = scanner->at + 1;
    for (; *at != '"'; at++) {
        if (!*at)
            return nr_builder_refuse(scanner->builder, scanner->line, error,
                                     "a quote is not closed; end the string with \"");
        const char escaped = (char)(*at == '\\' ? at[1] : '\0');
        repeats_name |= is_label && escaped == 'N';
        if (is_label && escaped && strchr("nlr", escaped))
            g_string_append_c(scanner->text, ' ');
        else if (escaped == '"' || escaped == '\\')
            g_string_append_c(scanner->text, escaped);
        else if (escaped != '\n')
            g_string_append_len(scanner->text, at, escaped ? 2 : 1);
        at += escaped != '\0';
    }
    if (repeats_name)
        g_string_truncate(scanner->text, 0);
    advance(scanner, at + 1);
    return TRUE;
}

static gboolean scan_joined_strings(Scanner *scanner, GError **error)
{
    while (scan_string(scanner, error)) {
        const char *plus = nr_skip_comments(scanner->at);
        const char *next = *plus == '+' ? nr_skip_comments(plus + 1) : plus;
        if (*plus != '+' || *next != '"')
            return TRUE;
        advance(scanner, next);
    }
    return FALSE;
}

/* The text of <...> without its tags, of which a line break leaves a space. */
static gboolean scan_html(Scanner *scanner, GError **error)
{
    const char *at = scanner->at + 1;
    for (gsize depth = 1; depth > 0; at++) {
        const gsize length = strcspn(at, "<>");
        if (depth == 1)
            nr_append_unescaped(scanner->text, at, length);
        at += length;
        if (!*at)
            return nr_builder_refuse(scanner->builder, scanner->line, error,
                                     "a < is not closed; end the HTML string with >");
        if (g_ascii_strncasecmp(at, "<br", strlen("<br")) == 0)
            g_string_append_c(scanner->text, ' ');
        depth = *at == '<' ? depth + 1 : depth - 1;
    }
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

static NrDotTokenType scan_bare(Scanner *scanner)
{
    static const char *const keywords[] = {"graph",  "digraph", "subgraph",
                                           "strict", "node",    "edge"};
    const gboolean is_value = is_value_of(scanner, NULL);
    NrSpan word = {scanner->at, 0};
    while (is_in_word(word.text + word.length, word.length == 0, is_value))
        word.length++;
    const gboolean is_word = word.length > 0;
    if (!is_word)
        word.length = is_operator(word.text) ? 2 : 1;
    scanner->at += word.length;
    for (gsize i = 0; i < G_N_ELEMENTS(keywords) && !is_value; i++)
        if (nr_span_is(word, keywords[i])) {
            g_string_assign(scanner->text, keywords[i]);
            return NR_DOT_LITERAL;
        }
    g_string_append_len(scanner->text, word.text, (gssize)word.length);
    return is_word ? NR_DOT_NAME : NR_DOT_LITERAL;
}

/* Graphviz takes r-1 -- r-2 for a node r, a link from -1 to r and a node -2. */
static gboolean check_no_hyphen(const Scanner *scanner, GError **error)
{
    return *scanner->at != '-' || is_operator(scanner->at) ||
           nr_builder_refuse(scanner->builder, scanner->line, error,
                             "a hyphen follows '%s'; put a name that holds one in quotes, or write "
                             "-- or -> for a link",
                             NR_SHOW(scanner->text->str));
}

static gboolean scan_token(Scanner *scanner, GError **error)
{
    NrDotTokens *tokens = scanner->tokens;
    NrDotToken token = {NR_DOT_NAME, 0, scanner->line};
    g_string_truncate(scanner->text, 0);
    if (*scanner->at != '"' && *scanner->at != '<')
        token.type = scan_bare(scanner);
    else if (!(*scanner->at == '"' ? scan_joined_strings : scan_html)(scanner, error))
        return FALSE;
    if (token.type == NR_DOT_NAME && !check_no_hyphen(scanner, error))
        return FALSE;
    const char *text = scanner->text->str;
    if (token.type == NR_DOT_LITERAL && !text[1] && !strchr("{}[]=,;:", *text))
        return nr_builder_refuse(scanner->builder, token.line, error,
                                 "DOT does not allow '%s' here; put the name or value in quotes, "
                                 "or close the comment",
                                 NR_SHOW(text));
    token.text = nr_pool_add(tokens->texts, text, scanner->text->len);
    if (token.text == tokens->lines->len)
        g_array_append_val(tokens->lines, token.line);
    g_array_append_val(tokens->tokens, token);
    return TRUE;
}

gboolean nr_dot_split(NetrelBuilder *builder, const char *text, NrDotTokens *tokens, GError **error)
{
    *tokens = (NrDotTokens){nr_pool_new(), g_array_new(FALSE, FALSE, sizeof(NrDotToken)),
                            g_array_new(FALSE, FALSE, sizeof(guint))};
    g_autoptr(GString) scratch = g_string_new(NULL);
    Scanner scanner = {builder, tokens, text, 1, scratch};
    for (;;) {
        advance(&scanner, nr_skip_comments(scanner.at));
        if (!*scanner.at)
            return TRUE;
        if (!scan_token(&scanner, error))
            return FALSE;
    }
}
