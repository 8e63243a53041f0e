#include "read/formats/dot/tokens.h"

/* cgraph's parser holds a whole chain a -- b -- c on a stack of fixed size. */
enum {
    MAX_CHAIN = 2000,
    MAX_ATTRIBUTE_NAMES = 100
};

/* The state inside one pair of braces. Counts of nodes are upper bounds: repeats count again. */
typedef struct {
    guint64 n_nodes;
    guint64 left, right; /* the nodes before the last operator, and since */
    guint chain;         /* operators in the open statement */
    guint name;          /* of the subgraph, or NETREL_NONE */
    gboolean sets_edges; /* the statement begins with `edge` */
} Level;

typedef struct {
    NetrelBuilder *builder;
    NrDotTokens *tokens;
    Level levels[NR_MAX_NESTING + 1];
    guint depth, open_chains;
    gboolean is_in_attributes;
    guint64 n_links;
    guint *subgraph_sizes; /* by text: a subgraph that is named again keeps its nodes */
    guint8 *is_attribute;  /* by text */
    guint n_attribute_names;
} Survey;

static gboolean refuse_limit(const Survey *survey, guint index, const char *message, GError **error)
{
    nr_limit_error(error, "%s", message);
    return nr_builder_locate(survey->builder, nr_dot_token(survey->tokens, index)->line, error);
}

static const char *text_at(const Survey *survey, guint index)
{
    return nr_pool_text(survey->tokens->texts, nr_dot_token(survey->tokens, index)->text);
}

static gboolean is_subgraph_keyword(const Survey *survey, guint index)
{
    return nr_dot_literal(survey->tokens, index) && g_str_equal(text_at(survey, index), "subgraph");
}

/* A new operand or keyword begins a statement, unless an operator or a comma comes before it. */
static void begin_operand(Survey *survey, guint index)
{
    Level *level = &survey->levels[survey->depth];
    const char before = nr_dot_literal(survey->tokens, index - 1);
    if (before == '-' || before == ',')
        return;
    survey->open_chains -= level->chain;
    *level = (Level){.n_nodes = level->n_nodes, .name = level->name};
}

static void add_nodes(Survey *survey, guint64 count)
{
    Level *level = &survey->levels[survey->depth];
    level->n_nodes = MIN(level->n_nodes + count, G_MAXINT);
    level->right = MIN(level->right + count, G_MAXINT);
    survey->n_links += level->left * count;
}

static gboolean visit_attribute(Survey *survey, guint index, GError **error)
{
    static const char *const structural[] = {"key", "dir", "pos", "netrel", "source", "target"};
    NrDotToken *token = nr_dot_token(survey->tokens, index);
    const NrSpan name = {text_at(survey, index), strlen(text_at(survey, index))};
    gboolean is_used = FALSE;
    for (gsize i = 0; i < G_N_ELEMENTS(structural); i++)
        is_used |= nr_span_is(name, structural[i]);
    if (!is_used) {
        const Level *level = &survey->levels[survey->depth];
        const guint number = nr_builder_key(survey->builder, name.text, name.length);
        NrKey *key = nr_key_at(survey->builder, number);
        if (level->chain > 0 || level->sets_edges)
            key->seen_on |= 1U << NETREL_COMPONENT_LINK;
        is_used = key->is_kept;
    }
    if (!is_used) {
        *token = (NrDotToken){NR_DOT_LITERAL,
                              nr_pool_add(survey->tokens->texts, "unused", strlen("unused")),
                              token->line};
        return TRUE;
    }
    survey->n_attribute_names += !survey->is_attribute[token->text];
    survey->is_attribute[token->text] = TRUE;
    if (g_str_equal(name.text, "key"))
        token->type = NR_DOT_LITERAL;
    return survey->n_attribute_names <= MAX_ATTRIBUTE_NAMES ||
           refuse_limit(survey, index, "there are over 100 kinds of data; drop some", error);
}

static gboolean visit_name(Survey *survey, guint index, GError **error)
{
    const NrDotTokens *tokens = survey->tokens;
    const char before = nr_dot_literal(tokens, index - 1);
    const char after = nr_dot_literal(tokens, index + 1);
    if (after == '=') {
        if (!survey->is_in_attributes)
            begin_operand(survey, index);
        return visit_attribute(survey, index, error);
    }
    if (survey->is_in_attributes || survey->depth == 0 || before == '=' || before == ':' ||
        is_subgraph_keyword(survey, index - 1))
        return TRUE;
    begin_operand(survey, index);
    add_nodes(survey, 1);
    const NrDotToken *token = nr_dot_token(tokens, index);
    if (after == '[' && before != '-')
        g_array_index(tokens->lines, guint, token->text) = token->line;
    return TRUE;
}

static gboolean open_braces(Survey *survey, guint index, GError **error)
{
    const gboolean is_named =
        !nr_dot_literal(survey->tokens, index - 1) && is_subgraph_keyword(survey, index - 2);
    if (!is_named && !is_subgraph_keyword(survey, index - 1))
        begin_operand(survey, index);
    if (survey->depth == NR_MAX_NESTING)
        return nr_builder_refuse_nesting(survey->builder, nr_dot_token(survey->tokens, index)->line,
                                         error);
    const guint name = is_named ? nr_dot_token(survey->tokens, index - 1)->text : NETREL_NONE;
    survey->levels[++survey->depth] =
        (Level){.n_nodes = is_named ? survey->subgraph_sizes[name] : 0, .name = name};
    return TRUE;
}

static gboolean close_braces(Survey *survey, guint index, GError **error)
{
    if (survey->depth == 0)
        return TRUE;
    const Level closed = survey->levels[survey->depth--];
    const guint64 n_nodes = MIN(closed.n_nodes, nr_pool_count(survey->tokens->texts));
    survey->open_chains -= closed.chain;
    if (closed.name != NETREL_NONE)
        survey->subgraph_sizes[closed.name] = (guint)n_nodes;
    add_nodes(survey, n_nodes);
    if (survey->depth > 0)
        return TRUE;
    const guint next = index + 1 + (nr_dot_literal(survey->tokens, index + 1) == ';');
    if (next < survey->tokens->tokens->len)
        return nr_builder_refuse(survey->builder, nr_dot_token(survey->tokens, next)->line, error,
                                 "'%s' follows the end of the graph; keep one graph in a file, "
                                 "and check its braces",
                                 NR_SHOW(text_at(survey, next)));
    g_array_set_size(survey->tokens->tokens, index + 1);
    return TRUE;
}

static gboolean visit(Survey *survey, guint index, GError **error)
{
    Level *level = &survey->levels[survey->depth];
    const char literal = nr_dot_literal(survey->tokens, index);
    switch (literal) {
    case '\0':
        return visit_name(survey, index, error);
    case '{':
        return open_braces(survey, index, error);
    case '}':
        return close_braces(survey, index, error);
    case '[':
    case ']':
        survey->is_in_attributes = literal == '[';
        return TRUE;
    case '-':
        level->left = level->right;
        level->right = 0;
        level->chain++;
        return ++survey->open_chains <= MAX_CHAIN ||
               refuse_limit(survey, index,
                            "a chain is past the limit of 2,000 links in one statement; split it",
                            error);
    default:
        if (g_ascii_isalpha(literal)) {
            begin_operand(survey, index);
            level->sets_edges = literal == 'e';
        }
        return TRUE;
    }
}

gboolean nr_dot_check_limits(NetrelBuilder *builder, NrDotTokens *tokens, GError **error)
{
    g_autofree guint *subgraph_sizes = g_new0(guint, nr_pool_count(tokens->texts));
    g_autofree guint8 *is_attribute = g_new0(guint8, nr_pool_count(tokens->texts));
    Survey survey = {builder, tokens, .subgraph_sizes = subgraph_sizes,
                     .is_attribute = is_attribute};
    for (guint i = 0; i < tokens->tokens->len; i++) {
        if (!visit(&survey, i, error))
            return FALSE;
        if (survey.n_links > NR_MAX_LINKS)
            return nr_builder_refuse_link_count(builder, nr_dot_token(tokens, i)->line, error);
    }
    return TRUE;
}
