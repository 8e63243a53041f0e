/* Prepares a DOT file for cgraph, which cannot be stopped once it runs, splits unquoted values such
 * as 1e-3 or 8h, and garbles some names. So the limits are checked first, and every name and value
 * reaches it as a number in a pool. */
#pragma once

#include "read/formats/readers.h"

typedef enum {
    NR_DOT_NAME,    /* any identifier or string */
    NR_DOT_LITERAL, /* a keyword, an operator or a bracket */
} NrDotTokenType;

typedef struct {
    NrDotTokenType type;
    guint text; /* in the pool */
    guint line;
} NrDotToken;

typedef struct {
    NrPool *texts;
    GArray *tokens; /* of NrDotToken */
    GArray *lines;  /* for each text, the line that best describes it */
} NrDotTokens;

void nr_dot_tokens_clear(NrDotTokens *tokens);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(NrDotTokens, nr_dot_tokens_clear)

/* dot_tokens.c: fills TOKENS, which must be cleared even after an error. */
gboolean nr_dot_split(NetrelBuilder *builder, const char *text, NrDotTokens *tokens,
                      GError **error);

/* dot_limits.c: checks the nesting and the number of links, and gives one name to all the
 * attributes that are of no use, since cgraph stores each name for every node or edge. */
gboolean nr_dot_check_limits(NetrelBuilder *builder, NrDotTokens *tokens, GError **error);

static inline NrDotToken *nr_dot_token(const NrDotTokens *tokens, guint index)
{
    return &g_array_index(tokens->tokens, NrDotToken, index);
}

/* The first character of token INDEX if there is one and it is a literal, else NUL. */
static inline char nr_dot_literal(const NrDotTokens *tokens, guint index)
{
    if (index >= tokens->tokens->len || nr_dot_token(tokens, index)->type != NR_DOT_LITERAL)
        return '\0';
    return *nr_pool_text(tokens->texts, nr_dot_token(tokens, index)->text);
}
