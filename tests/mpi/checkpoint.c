/* Jobs and their checkpoints, without MPI. */
#include "mpi/checkpoint.h"
#include "mpi/task.h"
#include "support/runner.h"

#include <glib/gstdio.h>
#include <netrel/netrel.h>
#include <string.h>

#define FIXTURE TOP_SRCDIR "/tests/mpi/version-1"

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

static Job *resume(const NetrelOptions *options, guint done)
{
    Job *job = job_new(network, FALSE, options, NULL);
    ck_assert(checkpoint_resume(job, path, NULL));
    ck_assert_uint_eq(job_count_done(job), done);
    return job;
}

static void finish_and_check(Job *job)
{
    for (guint slice = 0; slice < job->slices->len; slice++) {
        if (job->results->pdata[slice])
            continue;
        g_autofree char *task = task_new(job, slice, 1);
        g_autofree char *answer = task_run(task, (Allowance){1, 1 << 28}, NULL);
        guint answered = 0;
        ck_assert(task_take_answer(job, answer, &answered, NULL));
        ck_assert(checkpoint_save(job, answered, NULL));
    }
    g_autoptr(NetrelResult) sum = job_result(job);
    g_autoptr(NetrelResult) whole = netrel_evaluate(network, NULL, NULL);
    ck_assert(nr_result_compare(whole, sum, FALSE, NULL));
}

/* The file must also stay as it is. */
static void check_refused(gboolean for_pairs, const NetrelOptions *options, const char *fault)
{
    g_autofree char *before = NULL;
    g_autofree char *after = NULL;
    g_autoptr(GError) error = NULL;
    g_autoptr(Job) job = job_new(network, for_pairs, options, NULL);
    ck_assert(g_file_get_contents(path, &before, NULL, NULL));
    ck_assert(!checkpoint_resume(job, path, &error));
    ck_assert_msg(strstr(error->message, fault), "%s", error->message);
    ck_assert(g_file_get_contents(path, &after, NULL, NULL));
    ck_assert_str_eq(before, after);
}

START_TEST(version_1_resumes)
{
    g_autoptr(Job) job = resume(NULL, 2);
    finish_and_check(job);
    g_clear_pointer(&job, job_free);
    job = resume(NULL, 4);
    finish_and_check(job);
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
    g_autoptr(Job) job = resume(NULL, 2);
    finish_and_check(job);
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
    g_autoptr(Job) job = resume(NULL, 2);
    ck_assert(!journal_create(path, "", NULL));
    check_refused(FALSE, NULL, "in use");
}
END_TEST

START_TEST(results_must_meet_the_options)
{
    g_autoptr(NetrelOptions) options = netrel_options_new();
    netrel_options_set_verify(options, _i == 0);
    netrel_options_set_method(options, _i == 0 ? NETREL_METHOD_AUTO : NETREL_METHOD_IE);
    g_autoptr(Job) job = resume(options, 0);
    finish_and_check(job);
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
};

START_TEST(sealed_nonsense_is_refused)
{
    const char *first = strstr(fixture, "problem ");
    g_autofree char *lines =
        g_strdup_printf("%.*s%s", (int)strcspn(first, "\n") + 1, first, senseless[_i]);
    ck_assert_int_eq(g_remove(path), 0);
    ck_assert(journal_create(path, lines, NULL));
    check_refused(FALSE, NULL, "is damaged");
}
END_TEST

TEST_TOPIC(checkpoint)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, version_1_resumes);
    tcase_add_test(tests, every_cut_and_changed_byte_is_refused);
    tcase_add_test(tests, an_unsealed_line_is_not_trusted);
    tcase_add_test(tests, another_problem_is_refused);
    tcase_add_test(tests, a_file_in_use_is_neither_shared_nor_replaced);
    tcase_add_loop_test(tests, results_must_meet_the_options, 0, 2);
    tcase_add_loop_test(tests, sealed_nonsense_is_refused, 0, G_N_ELEMENTS(senseless));
}
