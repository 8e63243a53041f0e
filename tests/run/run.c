#include "run/run.h"
#include "run/machine.h"
#include "support/runner.h"

#include <glib/gstdio.h>
#include <netrel/decimal.h>
#include <netrel/error.h>

static const struct {
    const char *fraction;
    guint digits;
    NetrelRounding rounding;
    const char *text;
} decimals[] = {
    {"0", 5, NETREL_ROUND_UP, "0"},
    {"1", 17, NETREL_ROUND_NEAREST, "1"},
    {"538/25000", 17, NETREL_ROUND_NEAREST, "0.02152"},
    {"2/3", 3, NETREL_ROUND_NEAREST, "0.667"},
    {"2/3", 3, NETREL_ROUND_DOWN, "0.666"},
    {"1/3", 3, NETREL_ROUND_UP, "0.334"},
    {"-1/3", 3, NETREL_ROUND_UP, "-0.334"},
    {"1/8", 2, NETREL_ROUND_NEAREST, "0.12"},
    {"3/8", 2, NETREL_ROUND_NEAREST, "0.38"},
    {"9999/10000", 3, NETREL_ROUND_NEAREST, "1"},
    {"99999999999999999999/100000000000000000000", 17, NETREL_ROUND_DOWN, "0.99999999999999999"},
    {"1/1000000", 4, NETREL_ROUND_UP, "0.000001"},
    {"15/100000000", 4, NETREL_ROUND_DOWN, "1.5e-7"},
    {"525600", 3, NETREL_ROUND_NEAREST, "526000"},
    {"1000000000000000000000", 1, NETREL_ROUND_DOWN, "1e21"},
};

START_TEST(decimals_are_correctly_rounded)
{
    mpq_t value;
    mpq_init(value);
    ck_assert_int_eq(mpq_set_str(value, decimals[_i].fraction, 10), 0);
    g_autofree char *text = netrel_decimal(value, decimals[_i].digits, decimals[_i].rounding);
    ck_assert_str_eq(text, decimals[_i].text);
    mpq_clear(value);
}
END_TEST

START_TEST(the_tightest_control_group_counts)
{
    static const char *const files[][2] = {
        {"a/b/memory.max", "max\n"},
        {"a/memory.max", "1000\n"},
        {"a/memory.current", "700\n"},
        {"a/memory.stat", "anon 400\ninactive_file 200\nactive_file 100\n"},
        {"a/b/cpu.max", "max 100000\n"},
        {"a/cpu.max", "250000 100000\n"},
        {"old/cpu.cfs_quota_us", "20000\n"},
        {"old/cpu.cfs_period_us", "100000\n"},
        {"cpu.cfs_quota_us", "-1\n"},
        {"cpu.cfs_period_us", "100000\n"},
        {"old/memory.limit_in_bytes", "500\n"},
        {"old/memory.usage_in_bytes", "450\n"},
    };
    g_autofree char *root = g_dir_make_tmp(NULL, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autofree char *path = g_build_filename(root, files[i][0], NULL);
        g_autofree char *folder = g_path_get_dirname(path);
        ck_assert_int_eq(g_mkdir_with_parents(folder, 0700), 0);
        ck_assert(g_file_set_contents(path, files[i][1], -1, NULL));
    }
    ck_assert_uint_eq(nr_machine_cgroup_cores(root, "/a/b"), 3);
    ck_assert_uint_eq(nr_machine_cgroup_cores(root, "/old"), 1);
    ck_assert_uint_eq(nr_machine_cgroup_cores(root, "/"), G_MAXSIZE);
    ck_assert_uint_eq(nr_machine_cgroup_headroom(root, "/a/b"), 600);
    ck_assert_uint_eq(nr_machine_cgroup_headroom(root, "/old"), 50);
    ck_assert_uint_eq(nr_machine_cgroup_headroom(root, "/"), G_MAXSIZE);
    for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autofree char *path = g_build_filename(root, files[i][0], NULL);
        g_autofree char *folder = g_path_get_dirname(path);
        g_remove(path);
        g_rmdir(folder);
    }
    ck_assert_int_eq(g_rmdir(root), 0);
}
END_TEST

START_TEST(a_child_shares_its_parents_memory)
{
    g_autoptr(NetrelOptions) options = netrel_options_new();
    netrel_options_set_max_memory(options, 1000);
    g_autoptr(NrRun) parent = nr_run_new(options);
    g_autoptr(NrRun) child = nr_run_new_child(parent, NULL, TRUE);
    ck_assert(nr_run_reserve(parent, 600, NULL));
    g_autoptr(GError) error = NULL;
    ck_assert(!nr_run_reserve(child, 401, &error));
    ck_assert(g_error_matches(error, NETREL_ERROR, NETREL_ERROR_MEMORY));
    nr_run_release(parent, 1);
    ck_assert(nr_run_reserve(child, 401, NULL));
    ck_assert_uint_eq(nr_run_memory_left(parent), 0);
}
END_TEST

enum {
    THREADS = 4,
    TASKS = 50
};

static void count_task(guint task, guint worker, gpointer counts)
{
    ((guint *)counts)[task] += worker < THREADS;
}

START_TEST(every_task_of_every_batch_runs_once)
{
    g_autoptr(NetrelOptions) options = netrel_options_new();
    netrel_options_set_threads(options, THREADS);
    g_autoptr(NrRun) run = nr_run_new(options);
    guint counts[TASKS] = {0};
    for (guint batch = 0; batch <= TASKS; batch++)
        nr_run_parallel(run, batch, count_task, counts);
    for (guint task = 0; task < TASKS; task++)
        ck_assert_uint_eq(counts[task], TASKS - task);
}
END_TEST

TEST_TOPIC(run)
{
    tcase_add_loop_test(tests, decimals_are_correctly_rounded, 0, G_N_ELEMENTS(decimals));
    tcase_add_test(tests, the_tightest_control_group_counts);
    tcase_add_test(tests, a_child_shares_its_parents_memory);
    tcase_add_test(tests, every_task_of_every_batch_runs_once);
}
