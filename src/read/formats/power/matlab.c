#include "read/formats/power/matlab.h"

#include "base/number.h"

static gboolean is_line_of(const char *text, const char *mark)
{
    text = nr_skip_spaces(text);
    return strncmp(text, mark, strlen(mark)) == 0 &&
           strchr("\n", *nr_skip_spaces(text + strlen(mark)));
}

/* Stops at the line feed that ends it. A block runs from a line %{ to a line %}, and may nest. */
static void skip_comment(NrMatlabCursor *cursor)
{
    const char *start = cursor->at;
    guint depth = (guint)is_line_of(start, "%{");
    cursor->at = strchrnul(start, '\n');
    cursor->comment = (NrSpan){start + 1, (gsize)(cursor->at - start - 1)};
    for (; depth > 0 && *cursor->at; cursor->line++) {
        const char *line = cursor->at + 1;
        depth += (guint)is_line_of(line, "%{") - (guint)is_line_of(line, "%}");
        cursor->at = strchrnul(line, '\n');
    }
}

void nr_matlab_skip_blanks(NrMatlabCursor *cursor)
{
    cursor->at = nr_skip_spaces(cursor->at);
    for (; strncmp(cursor->at, "...", 3) == 0; cursor->line++) {
        nr_take_line(&cursor->at);
        cursor->at = nr_skip_spaces(cursor->at);
    }
    if (*cursor->at == '%' || *cursor->at == '#')
        skip_comment(cursor);
}

gboolean nr_matlab_next_statement(NrMatlabCursor *cursor)
{
    for (nr_matlab_skip_blanks(cursor); *cursor->at && strchr(";,\n", *cursor->at);) {
        cursor->line += *cursor->at++ == '\n';
        nr_matlab_skip_blanks(cursor);
    }
    return *cursor->at != '\0';
}

/* A doubled quote stands for one. No string runs past its line. */
static const char *skip_string(const char *at)
{
    const char quote = *at;
    for (at++; *at && *at != '\n'; at++)
        if (*at == quote && *++at != quote)
            break;
    return at;
}

gboolean nr_matlab_skip_statement(NrMatlabCursor *cursor)
{
    gsize depth = 0;
    /* An apostrophe right after a value transposes it. */
    for (const char *end_of_value = NULL;;) {
        nr_matlab_skip_blanks(cursor);
        const char next = *cursor->at;
        if (!next || (depth == 0 && strchr(";,\n", next)))
            return depth == 0;
        depth += strchr("([{", next) != NULL;
        depth -= depth > 0 && strchr(")]}", next);
        cursor->line += next == '\n';
        const gboolean is_string = next == '"' || (next == '\'' && cursor->at != end_of_value);
        cursor->at = is_string ? skip_string(cursor->at) : cursor->at + 1;
        if (g_ascii_isalnum(next) || strchr(")]}._'", next))
            end_of_value = cursor->at;
    }
}

/* Blanks part "1 -2" into two cells, but not "1 - 2", "1- 2" or "(1 -2)". */
static gboolean blanks_end_cell(const char *blanks)
{
    const char *next = nr_skip_spaces(blanks);
    if (strchr("+-*/^", blanks[-1]) || (*next && strchr("*/^", *next)))
        return FALSE;
    return !((*next == '+' || *next == '-') && (next[1] == ' ' || next[1] == '\t'));
}

static NrSpan take_cell(NrMatlabCursor *cursor)
{
    const char *start = cursor->at;
    if (*start == '\'' || *start == '"') {
        cursor->at = skip_string(start);
        const gsize length = (gsize)(cursor->at - start - 1);
        return (NrSpan){start + 1, length - (length > 0 && cursor->at[-1] == *start)};
    }
    const char *at = start + 1;
    for (int depth = *start == '('; !strchr(";\n%#]}", *at) && strncmp(at, "...", 3) != 0;) {
        const gboolean is_blank = *at == ' ' || *at == '\t';
        if (depth <= 0 && (*at == ',' || (is_blank && blanks_end_cell(at))))
            break;
        depth += (*at == '(') - (*at == ')');
        at = is_blank ? nr_skip_spaces(at) : at + 1;
    }
    cursor->at = at;
    return (NrSpan){start, (gsize)(at - start)};
}

gboolean nr_matlab_next_row(NrMatlabCursor *cursor, NrRecord *row)
{
    nr_matlab_next_statement(cursor);
    nr_record_begin(row, cursor->line);
    for (; !strchr(";\n]}", *cursor->at); nr_matlab_skip_blanks(cursor)) {
        if (*cursor->at == ',')
            cursor->at++;
        else
            nr_record_add(row, take_cell(cursor));
    }
    return row->cells->len > 0;
}
