#include "cli/suite/file.h"

#include "cli/message.h"

#include <netrel/builder.h>
#include <string.h>

static const char *const key_names[SUITE_N_KEYS] = {
    "file", "options", "unreliability", "reliability",       "tolerance",
    "cuts", "paths",   "products",      "max_unreliability", "min_order",
};

const char *suite_key_name(SuiteKey key)
{
    return key_names[key];
}

static void free_case(gpointer data)
{
    SuiteCase *test = data;
    g_free(test->name);
    for (guint key = 0; key < SUITE_N_KEYS; key++)
        g_free(test->values[key]);
    g_free(test->fault);
    g_free(test);
}

void suite_file_free(SuiteFile *suite)
{
    if (!suite)
        return;
    g_free(suite->path);
    g_bytes_unref(suite->contents);
    g_ptr_array_unref(suite->cases);
    g_free(suite);
}

static gboolean is_blank_or_comment(const char *text)
{
    text += strspn(text, " \t");
    return !*text || *text == '#' || *text == ';';
}

/* NAMES maps the names so far to their lines. TEXT starts with a bracket. */
static gboolean read_header(SuiteCase *test, const char *text, GHashTable *names, GError **error)
{
    gsize length = strcspn(++text, "]");
    test->name = g_strstrip(g_strndup(text, length));
    if (!text[length] || !*test->name || !is_blank_or_comment(text + length + 1))
        return cli_refuse(error, "a case starts with a line like [name], without more brackets");
    guint earlier = GPOINTER_TO_UINT(g_hash_table_lookup(names, test->name));
    if (earlier)
        return cli_refuse(error, "line %u has a case of this name too; rename one", earlier);
    g_hash_table_insert(names, test->name, GUINT_TO_POINTER(test->line));
    return TRUE;
}

static gboolean refuse_key(const char *name, GError **error)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (guint key = 0; key < SUITE_N_KEYS; key++)
        g_ptr_array_add(names, (gpointer)key_names[key]);
    g_autofree char *choices = cli_list_words(names, "or");
    return cli_refuse(error, "there is no key '%s'; use %s", name, choices);
}

/* People quote values, though a key file does not. Quotes in the options are for the shell. */
static char *value_of(SuiteKey key, const char *text)
{
    gsize length = strlen(text);
    gboolean quoted = length >= 2 && strchr("\"'", text[0]) && text[length - 1] == text[0];
    return quoted && key != SUITE_OPTIONS ? g_strndup(text + 1, length - 2) : g_strdup(text);
}

static gboolean read_key(SuiteCase *test, char *text, guint line, GError **error)
{
    char *equals = strchr(text, '=');
    if (!equals)
        return cli_refuse(error, "'%s' is not KEY = VALUE; a comment starts with #", text);
    *equals = '\0';
    const char *name = g_strchomp(text);
    SuiteKey key = 0;
    while (key < SUITE_N_KEYS && g_ascii_strcasecmp(name, key_names[key]) != 0)
        key++;
    if (key == SUITE_N_KEYS)
        return refuse_key(name, error);
    if (test->values[key])
        return cli_refuse(error, "%s is given on line %u too; keep one", name, test->lines[key]);
    test->values[key] = value_of(key, g_strchug(equals + 1));
    test->lines[key] = test->last_line = line;
    return TRUE;
}

static gboolean read_line(SuiteFile *suite, char *text, guint line, GHashTable *names,
                          GError **error)
{
    if (*text == '[') {
        SuiteCase *test = g_new0(SuiteCase, 1);
        test->line = test->last_line = line;
        g_ptr_array_add(suite->cases, test);
    }
    if (suite->cases->len == 0)
        return cli_refuse(error,
                          "%s:%u: '%.60s' is in no case; a suite starts with a line like [name], "
                          "and a comment with #",
                          suite->path, line, text);
    SuiteCase *test = suite->cases->pdata[suite->cases->len - 1];
    g_autoptr(GError) fault = NULL;
    if (*text == '[')
        read_header(test, text, names, &fault);
    else
        read_key(test, text, line, &fault);
    if (fault && !test->fault)
        test->fault = g_strdup_printf("%s:%u: %s", suite->path, line, fault->message);
    return TRUE;
}

SuiteFile *suite_file_parse(const char *path, GBytes *contents, GError **error)
{
    g_autofree char *text = netrel_decode_text(contents, error);
    if (!text) {
        g_prefix_error(error, "%s: ", path);
        return NULL;
    }
    g_autoptr(SuiteFile) suite = g_new(SuiteFile, 1);
    *suite = (SuiteFile){g_strdup(path), g_bytes_ref(contents),
                         g_ptr_array_new_with_free_func(free_case)};
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
    char *rest = text;
    for (guint line = 1; rest; line++) {
        char *content = g_strstrip(strsep(&rest, "\n"));
        if (!is_blank_or_comment(content) && !read_line(suite, content, line, names, error))
            return NULL;
    }
    if (suite->cases->len > 0)
        return g_steal_pointer(&suite);
    cli_refuse(error, "%s: there is no case; each starts with a line like [name]", path);
    return NULL;
}

static char *beside(const char *suite_path, const char *file)
{
    g_autofree char *folder = g_path_get_dirname(suite_path);
    /* A bare "-" would mean standard input. */
    gboolean here = g_str_equal(folder, ".") && !g_str_equal(file, "-");
    return here || g_path_is_absolute(file) ? g_strdup(file) : g_build_filename(folder, file, NULL);
}

char *suite_case_network_path(const SuiteFile *suite, const SuiteCase *test)
{
    const char *file = test->values[SUITE_FILE];
    if (!file || !*file)
        return NULL;
    g_autofree char *path = beside(suite->path, file);
    if (!strchr(file, '\\') || g_file_test(path, G_FILE_TEST_EXISTS))
        return g_steal_pointer(&path);
    g_autofree char *from_windows = g_strdelimit(g_strdup(file), "\\", '/');
    return beside(suite->path, from_windows);
}
