/* The folder of bad inputs, and the limits. */
#include "support/loading.h"

#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

/* Each line of bad.txt is how the message for one file in bad/ begins. */
START_TEST(every_bad_input_gets_its_message)
{
    g_autofree char *list = read_fixture("bad.txt");
    g_auto(GStrv) messages = g_strsplit(g_strchomp(list), "\n", -1);
    for (char **message = messages; *message; message++) {
        g_autofree char *path = g_strdup_printf("bad/%.*s", (int)strcspn(*message, ":"), *message);
        g_auto(Loaded) loaded = load_fixture(path, "--require -s s -t t");
        ck_assert_msg(g_error_matches(loaded.error, NETREL_ERROR, NETREL_ERROR_INPUT), "%s", path);
        ck_assert_msg(g_str_has_prefix(loaded.error->message, *message), "%s",
                      loaded.error->message);
    }
    g_autoptr(GDir) folder = g_dir_open(TOP_SRCDIR "/tests/read/bad", 0, NULL);
    guint n_files = 0;
    while (g_dir_read_name(folder))
        n_files++;
    ck_assert_uint_eq(n_files, g_strv_length(messages));
}
END_TEST

static char *repeat(const char *head, const char *opening, const char *closing, guint count,
                    const char *tail)
{
    GString *text = g_string_new(head);
    for (guint i = 0; i < 2 * count; i++)
        g_string_append(text, i < count ? opening : closing);
    return g_string_free(g_string_append(text, tail), FALSE);
}

static void assert_too_large(const char *text, const char *cause)
{
    g_auto(Loaded) loaded = load_text("x", text, NULL);
    ck_assert(g_error_matches(loaded.error, NETREL_ERROR, NETREL_ERROR_TOO_LARGE));
    assert_contains(loaded.error->message, cause);
}

static const struct {
    const char *head, *opening, *closing, *tail;
    guint outer_levels;
} nestings[] = {
    {"graph [ node [ id 0 ] ", "x [ ", "] ", "]", 1},
    {"<graphml><graph><node id='a'/>", "<x>", "</x>", "</graph></graphml>", 2},
    {"graph { a ", "{ b ", "}", "}", 1},
    {"{\"nodes\": [0], \"x\": ", "[0,", "0],", "}", 1},
    {"{\"nodes\": [{\"x\": ", "[0,", "0],", "}]}", 3},
};

START_TEST(takes_100_levels_and_no_more)
{
    const guint allowed = 100 - nestings[_i].outer_levels;
    for (guint count = allowed; count <= allowed + 1; count++) {
        g_autofree char *text = repeat(nestings[_i].head, nestings[_i].opening,
                                       nestings[_i].closing, count, nestings[_i].tail);
        g_auto(Loaded) loaded = load_text("x", text, NULL);
        if (count > allowed)
            assert_too_large(text, "x:1: the nesting");
        else
            ck_assert_msg(loaded.network, "refused: %s", loaded.error->message);
    }
}
END_TEST

START_TEST(refuses_more_than_a_million_links)
{
    g_autofree char *text = repeat("", "1 2\n", "", 1000001, "");
    assert_too_large(text, "x:1000001: the network is past the limit of 1,000,000 links");
}
END_TEST

START_TEST(refuses_dot_that_would_expand_too_far)
{
    g_autoptr(GString) text = g_string_new("graph { subgraph s {");
    for (guint node = 0; node < 1001; node++)
        g_string_append_printf(text, " n%u", node);
    assert_too_large(g_string_append(text, "}\nsubgraph s {} -- subgraph s {} }")->str,
                     "x:2: the network is past");
    g_autofree char *longest = repeat("graph { a", " -- a", "", 20000, "}");
    g_auto(Loaded) loaded = load_text("x", longest, NULL);
    ck_assert_uint_eq(netrel_network_link_count(loaded.network), 20000);
}
END_TEST

START_TEST(refuses_files_that_are_huge_or_absent)
{
    g_autofree char *path = NULL;
    const int descriptor = g_file_open_tmp(NULL, &path, NULL);
    ck_assert_int_eq(ftruncate(descriptor, (256 << 20) + 1), 0);
    close(descriptor);
    g_autoptr(GError) huge = NULL;
    g_autoptr(GError) absent = NULL;
    g_autoptr(GBytes) contents = netrel_read_file(path, &huge);
    g_unlink(path);
    ck_assert(!contents && g_error_matches(huge, NETREL_ERROR, NETREL_ERROR_TOO_LARGE));
    ck_assert(!netrel_read_file(path, &absent));
    ck_assert(g_error_matches(absent, NETREL_ERROR, NETREL_ERROR_IO));
    assert_contains(absent->message, path);
}
END_TEST

START_TEST(quotes_users_text_short_and_harmless)
{
    g_autofree char *text = repeat("edge s t \x1b[2J", "x", "", 100000, "");
    g_auto(Loaded) loaded = load_text("a\nb", text, NULL);
    assert_contains(loaded.error->message, "a\\nb:1: link 's-t': fail '\\x1b[2Jxx");
    ck_assert_uint_lt(strlen(loaded.error->message), 200);
}
END_TEST

TEST_TOPIC(refusals)
{
    tcase_add_test(tests, every_bad_input_gets_its_message);
    tcase_add_loop_test(tests, takes_100_levels_and_no_more, 0, G_N_ELEMENTS(nestings));
    tcase_add_test(tests, refuses_more_than_a_million_links);
    tcase_add_test(tests, refuses_dot_that_would_expand_too_far);
    tcase_add_test(tests, refuses_files_that_are_huge_or_absent);
    tcase_add_test(tests, quotes_users_text_short_and_harmless);
}
