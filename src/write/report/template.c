#include "write/report/template.h"

#include <string.h>

typedef enum {
    PIECE_LITERAL = 0,
    PIECE_TEXT = ' ',
    PIECE_RAW = '&',
    PIECE_EACH = '#',
    PIECE_IF = '?',
    PIECE_UNLESS = '^',
    PIECE_END = '/',
} PieceKind;

typedef struct {
    PieceKind kind;
    char *text; /* the literal, or the key */
    guint end;  /* of a section: the index of its PIECE_END */
} Piece;

typedef struct {
    GString *out;
    const Piece *pieces;
    NrEscapeFunc escape;
} Filler;

static void clear_piece(gpointer piece)
{
    g_free(((Piece *)piece)->text);
}

static void add_piece(GArray *pieces, PieceKind kind, const char *start, const char *end)
{
    Piece piece = {kind, g_strndup(start, (gsize)(end - start)), 0};
    g_array_append_val(pieces, piece);
}

/* Widens the tag from START to END to its whole line, if it is alone there. */
static void take_lone_line(const char *template, const char **start, const char **end)
{
    const char *line = *start;
    while (line > template && line[-1] == ' ')
        line--;
    if ((line == template || line[-1] == '\n') && **end == '\n') {
        *start = line;
        ++*end;
    }
}

static void close_section(GArray *pieces, GArray *open)
{
    g_assert(open->len > 0);
    Piece *section = &g_array_index(pieces, Piece, g_array_index(open, guint, open->len - 1));
    section->end = pieces->len - 1;
    g_assert(strcmp(section->text, g_array_index(pieces, Piece, section->end).text) == 0);
    g_array_set_size(open, open->len - 1);
}

static GArray *parse(const char *template)
{
    GArray *pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
    g_array_set_clear_func(pieces, clear_piece);
    g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(guint));
    const char *rest = template;
    for (const char *tag = strstr(rest, "{{"); tag; tag = strstr(rest, "{{")) {
        PieceKind kind = g_ascii_isalpha(tag[2]) ? PIECE_TEXT : (PieceKind)tag[2];
        const char *key = tag + (kind == PIECE_TEXT ? 2 : 3);
        const char *key_end = strstr(key, "}}");
        const char *literal = rest;
        rest = key_end + 2;
        gboolean is_section = kind != PIECE_TEXT && kind != PIECE_RAW;
        if (is_section)
            take_lone_line(template, &tag, &rest);
        add_piece(pieces, PIECE_LITERAL, literal, tag);
        guint index = pieces->len;
        add_piece(pieces, kind, key, key_end);
        if (kind == PIECE_END)
            close_section(pieces, open);
        else if (is_section)
            g_array_append_val(open, index);
    }
    g_assert(open->len == 0);
    add_piece(pieces, PIECE_LITERAL, rest, rest + strlen(rest));
    return pieces;
}

/* Recurses only as deep as the template's sections nest. */
static void fill(const Filler *filler, guint first, guint end, const NrView *view)
{
    for (guint i = first; i < end; i++) {
        const Piece *piece = &filler->pieces[i];
        const char *text =
            piece->kind == PIECE_LITERAL ? piece->text : nr_view_text(view, piece->text);
        if (!piece->end) {
            if (piece->kind == PIECE_TEXT)
                filler->escape(filler->out, text ? text : "");
            else
                g_string_append(filler->out, text ? text : "");
            continue;
        }
        const GPtrArray *list = text ? NULL : nr_view_list(view, piece->text);
        if (list && piece->kind == PIECE_EACH)
            for (guint item = 0; item < list->len; item++)
                fill(filler, i + 1, piece->end, list->pdata[item]);
        else if ((text || list) != (piece->kind == PIECE_UNLESS))
            fill(filler, i + 1, piece->end, view);
        i = piece->end;
    }
}

void nr_template_fill(GString *out, const char *template, const NrView *view, NrEscapeFunc escape)
{
    g_autoptr(GArray) pieces = parse(template);
    Filler filler = {out, &g_array_index(pieces, Piece, 0), escape};
    fill(&filler, 0, pieces->len, view);
}

void nr_template_fill_key(NrView *view, const char *key, const char *template, NrEscapeFunc escape)
{
    GString *text = g_string_new(NULL);
    nr_template_fill(text, template, view, escape);
    nr_view_take(view, key, g_string_free(text, FALSE));
}
