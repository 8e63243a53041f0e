/* The .rel format, and the calls that take the rest of a .rel line. */
#include "read/formats/rel/words.h"

typedef enum {
    EDGE,
    ARC,
    NODE,
    GROUP,
    SOURCE,
    TARGET,
    NO_KEYWORD,
} Keyword;

static const char *const keywords[] = {"edge", "arc", "node", "group", "source", "target"};

typedef struct {
    NetrelBuilder *builder;
    NrWords words;
    guint line;
    guint fail_key;
    guint link_key;        /* of a link's bare value */
    gboolean is_edge_list; /* a line needs no keyword */
    gboolean is_embedded;  /* in a file of another format */
} Reader;

static void reader_init(Reader *reader, NetrelBuilder *builder)
{
    *reader = (Reader){builder, .fail_key = nr_builder_key(builder, "fail", strlen("fail"))};
    reader->link_key = reader->fail_key;
    nr_words_init(&reader->words);
}

static void reader_clear(Reader *reader)
{
    nr_words_clear(&reader->words);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, reader_clear)

static Keyword keyword_of(NrSpan word)
{
    Keyword keyword = g_ascii_isalpha(*word.text) ? EDGE : NO_KEYWORD;
    while (keyword < NO_KEYWORD && !nr_span_is(word, keywords[keyword]))
        keyword++;
    return keyword;
}

/* Whether there are COUNT words from FIRST on, and none is a key. */
static gboolean has_names(const Reader *reader, gsize first, gsize count)
{
    for (gsize i = first; i < first + count; i++)
        if (i >= reader->words.count || reader->words.words[i].is_key)
            return FALSE;
    return TRUE;
}

static guint node_at(const Reader *reader, gsize word, GError **error)
{
    const NrSpan name = reader->words.words[word].span;
    return nr_builder_node(reader->builder, name.text, name.length, reader->line, error);
}

/* The value at word *AT, with any unit that was typed apart from it, as in "mttr = 8 h". */
static NrSpan take_value(const Reader *reader, gsize *at, guint meaning)
{
    const NrWord *words = reader->words.words;
    NrSpan value = words[*at].span;
    const gboolean may_go_on = meaning < NR_N_QUANTITIES && !words[*at].is_quoted;
    for (++*at; may_go_on && has_names(reader, *at, 1) && !words[*at].is_quoted; ++*at) {
        const NrSpan next = words[*at].span;
        g_autofree char *word = g_strndup(next.text, next.length);
        if (!nr_continues_quantity(meaning, word))
            break;
        value.length = (gsize)(next.text + next.length - value.text);
    }
    return value;
}

static gboolean read_key(const Reader *reader, NetrelComponentKind kind, gsize at, guint *key,
                         GError **error)
{
    NetrelBuilder *builder = reader->builder;
    const NrSpan name = reader->words.words[at].span;
    const gboolean is_field =
        name.length > 2 && *name.text == '{' && name.text[name.length - 1] == '}';
    *key = is_field ? nr_builder_field(builder, name.text + 1, name.length - 2)
                    : nr_builder_key(builder, name.text, name.length);
    if (!is_field && !nr_key_at(builder, *key)->is_ignored &&
        !nr_key_suits(nr_key_at(builder, *key), kind))
        return nr_refuse_key(nr_key_at(builder, *key), kind, error);
    return (has_names(reader, at + 1, 1) && reader->words.words[at + 1].span.length > 0) ||
           nr_input_error(error, "'%s' has no value; write one after the =", NR_SHOW_SPAN(name));
}

/* The words from FIRST on: KEY=VALUE pairs, and either a group's members or one bare `fail`. */
static gboolean read_data(const Reader *reader, NetrelComponentKind kind, guint index, gsize first,
                          GError **error)
{
    NetrelBuilder *builder = reader->builder;
    gboolean has_bare_value = FALSE;
    for (gsize at = first; at < reader->words.count;) {
        const NrWord *word = &reader->words.words[at];
        guint key = kind == NETREL_COMPONENT_LINK ? reader->link_key : reader->fail_key;
        if (word->is_key) {
            if (!read_key(reader, kind, at++, &key, error))
                return nr_builder_locate(builder, reader->line, error);
        } else if (kind == NETREL_COMPONENT_GROUP) {
            nr_builder_mention(builder, builder->members, word->span.text, word->span.length,
                               reader->line, index);
            at++;
            continue;
        } else if (has_bare_value || word->span.length == 0) {
            return nr_builder_refuse(builder, reader->line, error,
                                     "'%s' is one word too many; write data as KEY=VALUE, and put "
                                     "a name with spaces in quotes",
                                     NR_SHOW_SPAN(word->span));
        } else {
            has_bare_value = TRUE;
        }
        const NrSpan value = take_value(reader, &at, nr_key_at(builder, key)->meaning);
        nr_builder_attribute(builder, kind, nr_attributes_of(builder, kind, index), key, value.text,
                             value.length);
    }
    return TRUE;
}

static gboolean read_link(const Reader *reader, gsize first, gboolean is_arc, GError **error)
{
    if (!has_names(reader, first, 2))
        return nr_builder_refuse(reader->builder, reader->line, error,
                                 "a link needs two ends; write '%sFROM TO', then its data",
                                 first == 0 ? ""
                                 : is_arc   ? "arc "
                                            : "edge ");
    const NrSpan second = reader->words.words[first + 1].span;
    nr_pool_expect(reader->builder->network->node_ids, second.text, second.length);
    const guint from = node_at(reader, first, error);
    const guint to = from == NETREL_NONE ? from : node_at(reader, first + 1, error);
    const guint link =
        to == NETREL_NONE ? to
                          : nr_builder_link(reader->builder, from, to, is_arc, reader->line, error);
    return link != NETREL_NONE && read_data(reader, NETREL_COMPONENT_LINK, link, first + 2, error);
}

static gboolean read_named_part(const Reader *reader, NetrelComponentKind kind, GError **error)
{
    if (!has_names(reader, 1, 1))
        return nr_builder_refuse(reader->builder, reader->line, error,
                                 "the %s has no name; write '%s NAME', then the rest",
                                 nr_kind_name(kind), nr_kind_name(kind));
    const NrSpan name = reader->words.words[1].span;
    const guint index =
        kind == NETREL_COMPONENT_NODE
            ? node_at(reader, 1, error)
            : nr_builder_group(reader->builder, name.text, name.length, reader->line, error);
    if (index == NETREL_NONE)
        return FALSE;
    /* Messages about its data should point here, and not to its first mention. */
    NrElement *part = nr_network_element(reader->builder->network, kind, index);
    if (!part->attributes)
        part->line = reader->line;
    return read_data(reader, kind, index, 2, error);
}

static gboolean read_terminal(const Reader *reader, Keyword keyword, GError **error)
{
    NetrelBuilder *builder = reader->builder;
    if (reader->words.count != 2 || !has_names(reader, 1, 1))
        return nr_builder_refuse(builder, reader->line, error,
                                 "'%s' takes one node; put a name with spaces in quotes, and each "
                                 "%s on a line of its own",
                                 keywords[keyword], keywords[keyword]);
    const NrSpan name = reader->words.words[1].span;
    nr_builder_mention(builder, builder->file_terminals, name.text, name.length, reader->line,
                       keyword == SOURCE ? NR_TERMINAL_SOURCE : NR_TERMINAL_TARGET);
    return reader->is_embedded || node_at(reader, 1, error) != NETREL_NONE;
}

/* In "Pump#1" the # was hardly meant to begin a comment; in "0.1#old" it was. */
static void doubt_comment(const Reader *reader)
{
    const NrWord *last = &reader->words.words[reader->words.count - 1];
    const char *after = last->span.text + last->span.length;
    if (last->is_quoted || *after != '#' || !g_ascii_isgraph(after[1]))
        return;
    if (!g_ascii_isdigit(*last->span.text) && *last->span.text != '.')
        nr_builder_warn(reader->builder, reader->line,
                        "the # after '%s' begins a comment; if it is part of the name, put the "
                        "name in quotes",
                        NR_SHOW_SPAN(last->span));
}

static gboolean read_statement(const Reader *reader, GError **error)
{
    doubt_comment(reader);
    const NrWord *first = &reader->words.words[0];
    Keyword keyword = first->is_quoted ? NO_KEYWORD : keyword_of(first->span);
    if (reader->is_embedded && keyword < GROUP)
        keyword = NO_KEYWORD;
    if (keyword <= ARC)
        return read_link(reader, 1, keyword == ARC, error);
    if (keyword <= GROUP)
        return read_named_part(
            reader, keyword == NODE ? NETREL_COMPONENT_NODE : NETREL_COMPONENT_GROUP, error);
    if (keyword <= TARGET)
        return read_terminal(reader, keyword, error);
    if (reader->is_edge_list)
        return read_link(reader, 0, FALSE, error);
    return nr_builder_refuse(reader->builder, reader->line, error,
                             "unknown keyword '%s'; begin the line with %sgroup, source or target, "
                             "or with # for a comment",
                             NR_SHOW_SPAN(first->span),
                             reader->is_embedded ? "" : "edge, arc, node, ");
}

/* An edge list may open with a line like "from to work", which says what its third words are. */
static gboolean take_header(Reader *reader)
{
    static const char *const ends[][2] = {
        {"from", "to"}, {"source", "target"}, {"u", "v"}, {"node1", "node2"}};
    NetrelBuilder *builder = reader->builder;
    const NrWord *words = reader->words.words;
    if (!reader->is_edge_list || netrel_network_link_count(builder->network) > 0 ||
        reader->words.count != 3 || !has_names(reader, 0, 3))
        return FALSE;
    for (gsize i = 0; i < G_N_ELEMENTS(ends); i++) {
        if (!nr_span_is(words[0].span, ends[i][0]) || !nr_span_is(words[1].span, ends[i][1]) ||
            !g_ascii_isalpha(*words[2].span.text))
            continue;
        const guint key = nr_builder_key(builder, words[2].span.text, words[2].span.length);
        if (!nr_key_suits(nr_key_at(builder, key), NETREL_COMPONENT_LINK))
            return FALSE;
        reader->link_key = key;
        return TRUE;
    }
    return FALSE;
}

static gboolean read_lines(Reader *reader, const char *text, GError **error)
{
    for (; *text; reader->line += !reader->is_embedded) {
        const char *end = strchrnul(text, '\n');
        if (!nr_words_split(&reader->words, (NrSpan){text, (gsize)(end - text)}, error))
            return nr_builder_locate(reader->builder, reader->line, error);
        if (reader->words.count > 0 && !take_header(reader) && !read_statement(reader, error))
            return FALSE;
        text = end + (*end == '\n');
    }
    return TRUE;
}

static gboolean has_link_keyword(const char *text)
{
    for (; text; text = strchr(text, '\n')) {
        text = nr_skip_spaces(text + (*text == '\n'));
        if (keyword_of((NrSpan){text, strcspn(text, " \t\n#=")}) <= ARC)
            return TRUE;
    }
    return FALSE;
}

gboolean nr_read_rel(NetrelBuilder *builder, const char *text, GError **error)
{
    g_auto(Reader) reader;
    reader_init(&reader, builder);
    reader.line = 1;
    reader.is_edge_list = !has_link_keyword(text);
    return read_lines(&reader, text, error);
}

gboolean nr_read_embedded_rel(NetrelBuilder *builder, const char *text, guint line, GError **error)
{
    g_auto(Reader) reader;
    reader_init(&reader, builder);
    reader.line = line;
    reader.is_embedded = TRUE;
    return read_lines(&reader, text, error);
}

/* INDEX is NETREL_NONE after an error. */
static gboolean add_data(NetrelBuilder *builder, NetrelComponentKind kind, guint index,
                         const char *data, GError **error)
{
    if (index == NETREL_NONE || !data)
        return index != NETREL_NONE;
    if (strchr(data, '\n'))
        return nr_input_error(error, "the data '%s' has a line break; keep it on one line",
                              NR_SHOW(data));
    g_auto(Reader) reader;
    reader_init(&reader, builder);
    return nr_words_split(&reader.words, (NrSpan){data, strlen(data)}, error) &&
           read_data(&reader, kind, index, 0, error);
}

static gboolean add_link(NetrelBuilder *builder, const char *from, const char *to, gboolean is_arc,
                         const char *data, GError **error)
{
    g_return_val_if_fail(nr_builder_is_open(builder) && from && to, FALSE);
    const guint tail = nr_builder_node(builder, from, strlen(from), 0, error);
    const guint head =
        tail == NETREL_NONE ? tail : nr_builder_node(builder, to, strlen(to), 0, error);
    return head != NETREL_NONE &&
           add_data(builder, NETREL_COMPONENT_LINK,
                    nr_builder_link(builder, tail, head, is_arc, 0, error), data, error);
}

gboolean netrel_builder_add_edge(NetrelBuilder *builder, const char *from, const char *to,
                                 const char *data, GError **error)
{
    return add_link(builder, from, to, FALSE, data, error);
}

gboolean netrel_builder_add_arc(NetrelBuilder *builder, const char *from, const char *to,
                                const char *data, GError **error)
{
    return add_link(builder, from, to, TRUE, data, error);
}

gboolean netrel_builder_add_node(NetrelBuilder *builder, const char *name, const char *data,
                                 GError **error)
{
    g_return_val_if_fail(nr_builder_is_open(builder) && name, FALSE);
    return add_data(builder, NETREL_COMPONENT_NODE,
                    nr_builder_node(builder, name, strlen(name), 0, error), data, error);
}

gboolean netrel_builder_add_group(NetrelBuilder *builder, const char *name,
                                  const char *const *members, const char *data, GError **error)
{
    g_return_val_if_fail(nr_builder_is_open(builder) && name && members, FALSE);
    const guint group = nr_builder_group(builder, name, strlen(name), 0, error);
    for (; group != NETREL_NONE && *members; members++)
        nr_builder_mention(builder, builder->members, *members, strlen(*members), 0, group);
    return add_data(builder, NETREL_COMPONENT_GROUP, group, data, error);
}
