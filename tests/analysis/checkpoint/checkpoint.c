#include "analysis/checkpoint/journal.h"
#include "engine/result.h"
#include "support/runner.h"

#include <glib/gstdio.h>
#include <netrel/netrel.h>
#include <string.h>

#define FIXTURE TOP_SRCDIR "/tests/analysis/checkpoint/version-1"

static NetrelNetwork *network;
static char *folder, *path, *fixture;
static gsize fixture_size;

static void write_checkpoint(const char *text, gsize size)
{
    g_remove(path);
    ck_assert(
        g_file_set_contents_full(path, text, (gssize)size, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
}

static void set_up(void)
{
    g_autoptr(NetrelBuilder) builder = netrel_builder_new();
    ck_assert(netrel_builder_load_file(builder, FIXTURE ".rel", NULL));
    network = netrel_builder_finish(builder, NETREL_REQUIRE_ALL, NULL);
    folder = g_dir_make_tmp("netrel-checkpoint-XXXXXX", NULL);
    path = g_build_filename(folder, "checkpoint", NULL);
    ck_assert(g_file_get_contents(FIXTURE ".checkpoint", &fixture, &fixture_size, NULL));
    write_checkpoint(fixture, fixture_size);
}

static void tear_down(void)
{
    ck_assert_int_eq(g_remove(path), 0);
    ck_assert_int_eq(g_rmdir(folder), 0);
    g_free(path);
    g_free(folder);
    g_free(fixture);
    g_autoptr(NetrelNetwork) done = g_steal_pointer(&network);
}

static NetrelCheckpoint *resume(const NetrelOptions *options, const char *found)
{
    NetrelCheckpoint *checkpoint = netrel_checkpoint_open(path, network, FALSE, options, NULL);
    ck_assert_ptr_nonnull(checkpoint);
    ck_assert_pstr_eq(netrel_checkpoint_found(checkpoint), found);
    return checkpoint;
}

static void resume_and_check(const NetrelOptions *options, const char *found)
{
    g_autoptr(NetrelCheckpoint) checkpoint = resume(options, found);
    g_autoptr(NetrelResult) resumed = netrel_checkpoint_evaluate(checkpoint, NULL);
    g_autoptr(NetrelResult) whole = netrel_evaluate(network, NULL, NULL);
    ck_assert(nr_result_compare(whole, resumed, FALSE, NULL));
}

/* The file must also stay as it is. */
static void check_refused(gboolean for_pairs, const NetrelOptions *options, const char *fault)
{
    g_autofree char *before = NULL;
    g_autofree char *after = NULL;
    g_autoptr(GError) error = NULL;
    ck_assert(g_file_get_contents(path, &before, NULL, NULL));
    ck_assert_ptr_null(netrel_checkpoint_open(path, network, for_pairs, options, &error));
    ck_assert_msg(strstr(error->message, fault), "%s", error->message);
    ck_assert(g_file_get_contents(path, &after, NULL, NULL));
    ck_assert_str_eq(before, after);
}

START_TEST(version_1_resumes)
{
    resume_and_check(NULL, "2 of 4 slices done");
    resume_and_check(NULL, "4 of 4 slices done");
    g_autofree char *text = NULL;
    ck_assert(g_file_get_contents(path, &text, NULL, NULL));
    ck_assert(g_str_has_prefix(text, "netrel checkpoint 1\n") && !strstr(text, "residues"));
}
END_TEST

/* Makes the file again from its first COUNT sealed lines, as a kill would have left it. */
static void keep_lines(char **lines, guint count)
{
    g_autoptr(GString) kept = g_string_new(NULL);
    for (guint i = 0; i < count; i++)
        g_string_append_printf(kept, "%s\n", lines[2 + i]);
    ck_assert_int_eq(g_remove(path), 0);
    ck_assert(nr_journal_create(path, kept->str, NULL));
}

static GStrv read_lines(void)
{
    g_autofree char *text = NULL;
    ck_assert(g_file_get_contents(path, &text, NULL, NULL));
    return g_strsplit(text, "\n", -1);
}

START_TEST(version_2_goes_on_after_each_round)
{
    static const char text[] =
        "source s\ntarget t\nedge s a 1e-40\nedge s b 1e-40\nedge a b 3e-40\n"
        "edge a t 7e-50\nedge b t 1e-40\n";
    g_autoptr(NetrelNetwork) earlier = network;
    g_autoptr(NetrelBuilder) builder = netrel_builder_new();
    g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
    ck_assert(netrel_builder_load_bytes(builder, bytes, "long.rel", NULL));
    network = netrel_builder_finish(builder, NETREL_REQUIRE_ALL, NULL);
    g_autoptr(NetrelOptions) options = netrel_options_new();
    netrel_options_set_method(options, NETREL_METHOD_DECOMP);
    netrel_options_set_threads(options, 1);
    options->low_thresholds = TRUE;
    ck_assert_int_eq(g_remove(path), 0);
    resume_and_check(options, NULL);
    g_auto(GStrv) whole = read_lines();
    ck_assert_str_eq(whole[0], "netrel checkpoint 2");
    for (guint rounds = 1; rounds <= 4; rounds++) {
        keep_lines(whole, 2 + rounds);
        g_autofree char *found =
            g_strdup_printf("0 of 1 slices done, and the residues for %u moduli", 4 * rounds);
        resume_and_check(options, found);
        g_auto(GStrv) again = read_lines();
        ck_assert_msg(g_strv_equal((const char **)again, (const char **)whole),
                      "a round was repeated");
    }
    resume_and_check(options, "1 of 1 slices done");
}
END_TEST

START_TEST(every_cut_and_changed_byte_is_refused)
{
    for (gsize at = 0; at < fixture_size; at++) {
        write_checkpoint(fixture, at);
        check_refused(FALSE, NULL, "is cut short");
        fixture[at] ^= 1;
        write_checkpoint(fixture, fixture_size);
        check_refused(FALSE, NULL, "it is left as it is");
        fixture[at] ^= 1;
    }
}
END_TEST

START_TEST(an_unsealed_line_is_not_trusted)
{
    g_autofree char *longer = g_strconcat(fixture, "done 3 decomp auto 1 0\ndone 2 dec", NULL);
    write_checkpoint(longer, strlen(longer));
    resume_and_check(NULL, "2 of 4 slices done");
}
END_TEST

START_TEST(another_problem_is_refused)
{
    g_autoptr(NetrelOptions) options = netrel_options_new();
    netrel_options_set_float(options, TRUE);
    check_refused(FALSE, options, "another problem");
    check_refused(TRUE, NULL, "another problem");
}
END_TEST

START_TEST(a_file_in_use_is_neither_shared_nor_replaced)
{
    g_autoptr(NetrelCheckpoint) checkpoint = resume(NULL, "2 of 4 slices done");
    ck_assert(!nr_journal_create(path, "", NULL));
    check_refused(FALSE, NULL, "in use");
}
END_TEST

START_TEST(results_must_meet_the_options)
{
    g_autoptr(NetrelOptions) options = netrel_options_new();
    netrel_options_set_verify(options, _i == 0);
    netrel_options_set_method(options, _i == 0 ? NETREL_METHOD_AUTO : NETREL_METHOD_IE);
    resume_and_check(options, "0 of 4 slices done");
}
END_TEST

static const char *const senseless[] = {
    "",
    "slice - - 1/2 0 0\n",
    "slice - - 1 1 99 0\n",
    "slice 0 - 1 0 0\n",
    "slice - - 1/0 0 0\n",
    "slice - - 1 0 0\ndone 1 decomp auto 1 0\n",
    "slice - - 1 0 0\ndone 0\n",
    "slice - - 1 0 0\ndone 0 decomp auto 2 0\n",
    "slice - - 1 0 0\nmore\n",
    "slice - - 1 0 0\nresidues key 5 1\n",
    "slice - - 1 0 0\nresidues key 5 1 x\n",
};

START_TEST(sealed_nonsense_is_refused)
{
    const char *first = strstr(fixture, "problem ");
    g_autofree char *lines =
        g_strdup_printf("%.*s%s", (int)strcspn(first, "\n") + 1, first, senseless[_i]);
    ck_assert_int_eq(g_remove(path), 0);
    ck_assert(nr_journal_create(path, lines, NULL));
    check_refused(FALSE, NULL, "is damaged");
}
END_TEST

TEST_TOPIC(checkpoint)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, version_1_resumes);
    tcase_add_test(tests, version_2_goes_on_after_each_round);
    tcase_add_test(tests, every_cut_and_changed_byte_is_refused);
    tcase_add_test(tests, an_unsealed_line_is_not_trusted);
    tcase_add_test(tests, another_problem_is_refused);
    tcase_add_test(tests, a_file_in_use_is_neither_shared_nor_replaced);
    tcase_add_loop_test(tests, results_must_meet_the_options, 0, 2);
    tcase_add_loop_test(tests, sealed_nonsense_is_refused, 0, G_N_ELEMENTS(senseless));
}
