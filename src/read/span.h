/* Stretches of a file's text, which are not copied and do not end with a NUL. */
#pragma once

#include "base/message.h"

#include <string.h>

typedef struct {
    const char *text;
    gsize length;
} NrSpan;

static inline NrSpan nr_span_of(const char *text)
{
    return (NrSpan){text, strlen(text)};
}

/* With a NUL after it. Free it with g_free(). */
static inline char *nr_span_copy(NrSpan span)
{
    return g_strndup(span.text, span.length);
}

/* Whether SPAN is WORD in any letter case. */
static inline gboolean nr_span_is(NrSpan span, const char *word)
{
    return span.length == strlen(word) && g_ascii_strncasecmp(span.text, word, span.length) == 0;
}

/* Whether SPAN begins with PREFIX in any letter case. */
static inline gboolean nr_span_begins(NrSpan span, const char *prefix)
{
    const gsize length = strlen(prefix);
    return span.length >= length && g_ascii_strncasecmp(span.text, prefix, length) == 0;
}

static inline gboolean nr_spans_equal(NrSpan a, NrSpan b)
{
    return a.length == b.length && (a.length == 0 || memcmp(a.text, b.text, a.length) == 0);
}

/* SPAN without blanks around it. */
NrSpan nr_span_trim(NrSpan span);

NrExcerpt nr_span_excerpt(NrSpan span);

/* As NR_SHOW(). */
#define NR_SHOW_SPAN(span) (nr_span_excerpt(span).text)

/* The line at *CURSOR without its line feed. Moves *CURSOR to the next line. */
NrSpan nr_take_line(const char **cursor);

static inline guint nr_count_lines(const char *start, const char *end)
{
    guint count = 0;
    for (; start < end; start++)
        count += *start == '\n';
    return count;
}

/* Moves past blanks, and past comments as C and the shell write them. */
const char *nr_skip_comments(const char *text);
