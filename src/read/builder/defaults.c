#include "read/builder/defaults.h"

#include <string.h>

enum {
    MAX_VALUE_BYTES = 10000,
    MAX_LISTED_KEYS = 16
};

void nr_default_clear(NrDefault *option)
{
    g_free(option->shown);
    g_strfreev(option->pieces);
}

static gboolean braces_alternate(const char *value)
{
    gboolean is_open = FALSE;
    for (const char *at = strpbrk(value, "{}"); at; at = strpbrk(at + 1, "{}")) {
        if (is_open != (*at == '}') || (is_open && at[-1] == '{'))
            return FALSE;
        is_open = !is_open;
    }
    return !is_open;
}

static gboolean parse_template(const NetrelBuilder *builder, NrDefault *option, const char *value,
                               GError **error)
{
    if (!braces_alternate(value))
        return nr_input_error(error, "the braces do not enclose a name; write {column}");
    if (builder->network->contents)
        return nr_input_error(error, "the file is already loaded; add this default before it");
    option->pieces = g_strsplit_set(value, "{}", -1);
    for (char **piece = option->pieces; piece[1]; piece += 2) {
        g_autofree char *name = piece[1];
        piece[1] = nr_fold_key(name);
    }
    return TRUE;
}

/* A slip in an option is refused even where no element needs the default. */
static gboolean check_literal(const NetrelBuilder *builder, const NrDefault *option, GError **error)
{
    const NrKey *key = nr_key_at(builder, option->key);
    const NrSpelling spelling = {nr_text_at(builder, option->text), key->unit, NR_MARK_POINT};
    if (!option->text)
        return nr_input_error(error, "the value is missing; write it after the =");
    if (key->meaning >= NR_N_QUANTITIES ||
        (key->meaning == NR_LENGTH && g_ascii_strcasecmp(spelling.text, "geo") == 0))
        return TRUE;
    gboolean per_length = FALSE;
    if (nr_parse_quantity(key->meaning, &spelling, nr_failure_number(builder->network->failures),
                          &per_length, error))
        return TRUE;
    g_prefix_error(error, "'%s' ", NR_SHOW(spelling.text));
    return FALSE;
}

static gboolean parse_default(NetrelBuilder *builder, NrDefault *option, const char *assignment,
                              GError **error)
{
    const char *equals = strchr(assignment, '=');
    if (!equals)
        return nr_input_error(error, "write KEY=VALUE, such as fail=0.01");
    option->key = nr_builder_key(builder, assignment, (gsize)(equals - assignment));
    if (!nr_key_suits(nr_key_at(builder, option->key), option->kind))
        return nr_refuse_key(nr_key_at(builder, option->key), option->kind, error);
    const char *value = equals + 1;
    if (strpbrk(value, "{}"))
        return parse_template(builder, option, value, error);
    option->text = nr_builder_text(builder, value, strlen(value));
    return check_literal(builder, option, error);
}

gboolean netrel_builder_add_default(NetrelBuilder *builder, NetrelComponentKind kind,
                                    const char *assignment, GError **error)
{
    NrDefault option = {
        .kind = kind, .shown = g_strdup_printf("--%s %s", nr_kind_name(kind), NR_SHOW(assignment))};
    if (!parse_default(builder, &option, assignment, error)) {
        g_prefix_error(error, "%s: ", option.shown);
        nr_default_clear(&option);
        return FALSE;
    }
    g_array_append_val(builder->defaults, option);
    for (guint key = 0; key < builder->keys->len; key++)
        nr_defaults_claim_key(builder, nr_key_at(builder, key));
    return TRUE;
}

gboolean nr_has_defaults(const NetrelBuilder *builder, NetrelComponentKind kind)
{
    for (guint i = 0; i < builder->defaults->len; i++)
        if (nr_default_at(builder, i)->kind == kind)
            return TRUE;
    return FALSE;
}

static gboolean answers_to(const NrKey *key, const char *folded)
{
    return g_str_equal(key->folded, folded) || g_str_equal(key->stem, folded);
}

static gboolean reads_key(const NrDefault *option, const NrKey *key)
{
    for (char **piece = option->pieces; piece && piece[1]; piece += 2)
        if (answers_to(key, piece[1]))
            return TRUE;
    return FALSE;
}

void nr_defaults_claim_key(const NetrelBuilder *builder, NrKey *key)
{
    for (guint i = 0; i < builder->defaults->len; i++) {
        const NrDefault *option = nr_default_at(builder, i);
        if (!reads_key(option, key))
            continue;
        key->is_kept = TRUE;
        /* In rate={rate}/y the column is the default's input, and no data of the element's own. */
        if (nr_key_at(builder, option->key)->meaning == key->meaning)
            key->ignored_on |= 1U << option->kind;
    }
}

gboolean nr_defaults_read_key(const NetrelBuilder *builder, NetrelComponentKind kind,
                              const NrKey *key)
{
    for (guint i = 0; i < builder->defaults->len; i++)
        if (nr_default_at(builder, i)->kind == kind && reads_key(nr_default_at(builder, i), key))
            return TRUE;
    return FALSE;
}

static gboolean find_attribute(const NetrelBuilder *builder, guint list, const char *folded,
                               const NrAttribute **found, GError **error)
{
    for (; list; list = nr_attribute_at(builder, list)->next) {
        const NrAttribute *attribute = nr_attribute_at(builder, list);
        const NrKey *key = nr_key_at(builder, attribute->key);
        if (!answers_to(key, folded))
            continue;
        if (*found && (*found)->text != attribute->text)
            return nr_input_error(error, "{%s} is both '%s' and '%s'; keep one of them",
                                  NR_SHOW(key->name), NR_SHOW(nr_text_at(builder, attribute->text)),
                                  NR_SHOW(nr_text_at(builder, (*found)->text)));
        *found = attribute;
    }
    return TRUE;
}

gboolean nr_default_value(NetrelBuilder *builder, guint index, guint list, NrValue *value,
                          GError **error)
{
    const NrDefault *option = nr_default_at(builder, index);
    *value = (NrValue){option->text, option->key, index + 1};
    if (!option->pieces)
        return TRUE;
    GString *text = g_string_assign(builder->scratch, option->pieces[0]);
    for (char **piece = option->pieces; piece[1]; piece += 2) {
        const NrAttribute *found = NULL;
        if (!find_attribute(builder, list, piece[1], &found, error))
            return FALSE;
        if (!found)
            return TRUE;
        g_string_append(text, nr_text_at(builder, found->text));
        g_string_append(text, piece[2]);
        value->key = found->key;
    }
    if (text->len > MAX_VALUE_BYTES)
        return nr_limit_error(error, "%s gives a value past the limit of 10,000 bytes; shorten it",
                              option->shown);
    g_autofree char *whole = g_strdup(text->str);
    value->text = nr_builder_text(builder, whole, text->len);
    return TRUE;
}

char *nr_value_origin(const NetrelBuilder *builder, const NrValue *value)
{
    return value->option
               ? g_strdup_printf(" (from %s)", nr_default_at(builder, value->option - 1)->shown)
               : g_strdup("");
}

static gboolean is_read(const NetrelBuilder *builder, const NrKey *key)
{
    gboolean found = key->meaning != NR_KEY_UNKNOWN;
    for (guint kind = 0; kind < NR_N_KINDS; kind++)
        found = found || nr_defaults_read_key(builder, kind, key);
    return found;
}

static GString *list_keys(const NetrelBuilder *builder, guint kinds, gboolean only_unread)
{
    GString *list = g_string_new(NULL);
    guint count = 0;
    for (guint i = 0; i < builder->keys->len && count <= MAX_LISTED_KEYS; i++) {
        const NrKey *key = nr_key_at(builder, i);
        if (!(key->seen_on & kinds) || (only_unread && is_read(builder, key)))
            continue;
        if (++count > MAX_LISTED_KEYS)
            g_string_append(list, ", ...");
        else
            g_string_append_printf(list, "%s'%s'", list->len ? ", " : "", NR_SHOW(key->name));
    }
    return list;
}

char *nr_list_keys(const NetrelBuilder *builder, NetrelComponentKind kind)
{
    return g_string_free(list_keys(builder, 1U << kind, FALSE), FALSE);
}

char *nr_list_unread_keys(const NetrelBuilder *builder)
{
    GString *list = list_keys(builder, G_MAXUINT, TRUE);
    return g_string_free(list, list->len == 0);
}

static gboolean finds_a_key(const NetrelBuilder *builder, const NrDefault *option)
{
    for (guint key = 0; key < builder->keys->len; key++)
        if (nr_key_at(builder, key)->seen_on && reads_key(option, nr_key_at(builder, key)))
            return TRUE;
    return FALSE;
}

void nr_warn_of_unused_defaults(NetrelBuilder *builder)
{
    for (guint i = 0; i < builder->defaults->len; i++) {
        const NrDefault *option = nr_default_at(builder, i);
        const char *kind = nr_kind_name(option->kind);
        if (option->is_used)
            continue;
        if (nr_network_count(builder->network, option->kind) == 0) {
            nr_builder_warn(builder, 0, "%s applies to nothing: there is no %s", option->shown,
                            kind);
        } else if (option->pieces && !finds_a_key(builder, option)) {
            g_autofree char *keys = nr_list_keys(builder, option->kind);
            nr_builder_warn(builder, 0, "%s applies to nothing: no %s has that attribute%s%s",
                            option->shown, kind, *keys ? "; there are " : "", keys);
        } else {
            nr_builder_warn(builder, 0,
                            "%s applies to nothing: a default never overrides a %s's own data or "
                            "an earlier default",
                            option->shown, kind);
        }
    }
}
