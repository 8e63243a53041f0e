#include "support/shell.h"

#include <check.h>
#include <sys/wait.h>
#include <unistd.h>

static const char bridge[] = "source s\ntarget t\n"
                             "edge s a 0.1\nedge s b 0.1\nedge a b 0.1\n"
                             "edge a t 0.1\nedge b t 0.1\n";

static char *folder;

void shell_set_up(void)
{
    g_autofree char *path = g_strconcat(TOP_BUILDDIR ":", g_getenv("PATH"), NULL);
    g_setenv("PATH", path, TRUE);
    folder = g_dir_make_tmp("netrel-cli-XXXXXX", NULL);
    ck_assert_ptr_nonnull(folder);
    ck_assert_int_eq(chdir(folder), 0);
    ck_assert(
        g_file_set_contents_full("bridge.rel", bridge, -1, G_FILE_SET_CONTENTS_NONE, 0644, NULL));
}

/* Returns the exit status. */
static int run(const char *script, char **out, char **err)
{
    const char *argv[] = {"/bin/sh", "-c", script, NULL};
    int status = 0;
    ck_assert(g_spawn_sync(NULL, (char **)argv, NULL, G_SPAWN_DEFAULT, NULL, NULL, out, err,
                           &status, NULL));
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

void shell_tear_down(void)
{
    ck_assert_int_eq(chdir("/"), 0);
    g_autofree char *quoted = g_shell_quote(folder);
    g_autofree char *script = g_strconcat("rm -r ", quoted, NULL);
    ck_assert_int_eq(run(script, NULL, NULL), 0);
    g_clear_pointer(&folder, g_free);
}

static gboolean fits(const char *pattern, const char *text)
{
    return g_utf8_validate(text, -1, NULL) && g_pattern_match_simple(pattern ? pattern : "", text);
}

void check_example(const Example *example)
{
    g_autofree char *out = NULL;
    g_autofree char *err = NULL;
    int status = run(example->script, &out, &err);
    ck_assert_msg(status == example->status && fits(example->out, out) && fits(example->err, err),
                  "%s\nexit status %d, output:\n%.1200s\nmessages:\n%.1200s", example->script,
                  status, out, err);
}

json_object *parse_json(const char *text)
{
    json_tokener *tokener = json_tokener_new();
    json_tokener_set_flags(tokener, JSON_TOKENER_STRICT | JSON_TOKENER_VALIDATE_UTF8);
    json_object *object = json_tokener_parse_ex(tokener, text, (int)strlen(text) + 1);
    json_tokener_free(tokener);
    ck_assert_msg(json_object_is_type(object, json_type_object), "not JSON: %.1200s", text);
    return object;
}

json_object *shell_json(const char *script, int status)
{
    g_autofree char *out = NULL;
    g_autofree char *err = NULL;
    int actual = run(script, &out, &err);
    ck_assert_msg(actual == status, "%s\nexit status %d: %.1200s", script, actual, err);
    return parse_json(out);
}

const char *json_member(json_object *object, const char *key)
{
    json_object *member = NULL;
    if (!json_object_object_get_ex(object, key, &member))
        return NULL;
    return json_object_to_json_string_ext(member,
                                          JSON_C_TO_STRING_PLAIN | JSON_C_TO_STRING_NOSLASHESCAPE);
}
