#include "base/escape.h"

#include <netrel/write.h>
#include <string.h>

enum {
    REPLACEMENT_CHARACTER = 0xfffd
};

/* Whether a terminal or an editor would act on the character rather than show it. */
static gboolean is_active(gunichar c)
{
    return c < 0x20 || (c >= 0x7f && c < 0xa0) || (c >= 0x2028 && c <= 0x202e) ||
           (c >= 0x2066 && c <= 0x2069) || c == 0xfffe || c == 0xffff;
}

/* Steps over one character, or over one stray byte and then returns FALSE. */
static gboolean next_character(const char **text, gunichar *c)
{
    *c = g_utf8_get_char_validated(*text, -1);
    if (g_unichar_validate(*c)) {
        *text = g_utf8_next_char(*text);
        return TRUE;
    }
    *c = (guchar) * (*text)++;
    return FALSE;
}

/* Appends TEXT for a terminal, with a backslash before each character of SPECIAL. */
static void append_visible(GString *out, const char *text, const char *special)
{
    while (*text) {
        gunichar c = 0;
        gboolean valid = next_character(&text, &c);
        if (c == '\n' || c == '\r' || c == '\t')
            g_string_append(out, c == '\n' ? "\\n" : c == '\r' ? "\\r" : "\\t");
        else if (!valid || is_active(c))
            g_string_append_printf(out, !valid || c < 0x80 ? "\\x%02x" : "\\u%04x", c);
        else if (c < 0x80 && strchr(special, (int)c))
            g_string_append_c(g_string_append_c(out, '\\'), (char)c);
        else
            g_string_append_unichar(out, c);
    }
}

void nr_append_terminal(GString *out, const char *text)
{
    append_visible(out, text, "");
}

char *netrel_printable(const char *text)
{
    GString *out = g_string_new(NULL);
    nr_append_terminal(out, text);
    return g_string_free(out, FALSE);
}

static gboolean is_one_word(const char *text)
{
    if (!*text)
        return FALSE;
    while (*text) {
        gunichar c = 0;
        if (!next_character(&text, &c) || c == '"' || is_active(c) || g_unichar_isspace(c))
            return FALSE;
    }
    return TRUE;
}

void nr_append_word(GString *out, const char *text)
{
    if (is_one_word(text)) {
        g_string_append(out, text);
        return;
    }
    g_string_append_c(out, '"');
    append_visible(out, text, "\"\\");
    g_string_append_c(out, '"');
}

guint nr_terminal_width(const char *text)
{
    guint width = 0;
    for (; *text; text = g_utf8_next_char(text)) {
        gunichar c = g_utf8_get_char(text);
        if (!g_unichar_iszerowidth(c))
            width += g_unichar_iswide(c) ? 2 : 1;
    }
    return width;
}

void nr_append_json_string(GString *out, const char *text)
{
    g_string_append_c(out, '"');
    while (*text) {
        gunichar c = 0;
        if (!next_character(&text, &c))
            c = REPLACEMENT_CHARACTER;
        if (c == '"' || c == '\\')
            g_string_append_c(out, '\\');
        if (is_active(c) || c == '<')
            g_string_append_printf(out, "\\u%04x", c);
        else
            g_string_append_unichar(out, c);
    }
    g_string_append_c(out, '"');
}

void nr_append_csv_cell(GString *out, const char *text)
{
    g_autofree char *shown = netrel_printable(text);
    /* Semicolons too: where they separate cells, a formula could start after one. */
    gboolean quoted = shown[0] == ' ' || g_str_has_suffix(shown, " ") || strpbrk(shown, "\",;");
    if (quoted)
        g_string_append_c(out, '"');
    if (strspn(shown + strspn(shown, " "), "=+-@") > 0)
        g_string_append_c(out, '\'');
    for (const char *c = shown; *c; c++) {
        if (*c == '"')
            g_string_append_c(out, '"');
        g_string_append_c(out, *c);
    }
    if (quoted)
        g_string_append_c(out, '"');
}

/* Appends TEXT as shown on a terminal, with entities for what XML would take as markup and a
 * backslash before each character of SPECIAL. */
static void append_markup(GString *out, const char *text, const char *special)
{
    g_autofree char *shown = netrel_printable(text);
    for (const char *c = shown; *c; c++) {
        if (strchr(special, *c))
            g_string_append_c(g_string_append_c(out, '\\'), *c);
        else if (*c == '&')
            g_string_append(out, "&amp;");
        else if (*c == '<' || *c == '>')
            g_string_append(out, *c == '<' ? "&lt;" : "&gt;");
        else if (*c == '"' || *c == '\'')
            g_string_append(out, *c == '"' ? "&quot;" : "&#39;");
        else
            g_string_append_c(out, *c);
    }
}

void nr_append_markdown(GString *out, const char *text)
{
    append_markup(out, text, "\\`*_[]|~#!$");
}

void nr_append_xml(GString *out, const char *text)
{
    append_markup(out, text, "");
}
