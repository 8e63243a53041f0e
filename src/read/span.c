#include "read/span.h"

NrSpan nr_span_trim(NrSpan span)
{
    while (span.length > 0 && g_ascii_isspace(*span.text))
        span = (NrSpan){span.text + 1, span.length - 1};
    while (span.length > 0 && g_ascii_isspace(span.text[span.length - 1]))
        span.length--;
    return span;
}

NrExcerpt nr_span_excerpt(NrSpan span)
{
    g_autofree char *text = g_strndup(span.text, MIN(span.length, sizeof(NrExcerpt)));
    return nr_excerpt(text);
}

NrSpan nr_take_line(const char **cursor)
{
    const char *start = *cursor;
    const char *end = strchrnul(start, '\n');
    *cursor = end + (*end == '\n');
    return (NrSpan){start, (gsize)(end - start)};
}

const char *nr_skip_comments(const char *text)
{
    for (;;) {
        while (g_ascii_isspace(*text))
            text++;
        const char *end = text[0] == '/' && text[1] == '*' ? strstr(text + 2, "*/") : NULL;
        if (end)
            text = end + 2;
        else if (*text == '#' || (text[0] == '/' && text[1] == '/'))
            text = strchrnul(text, '\n');
        else
            return text;
    }
}
