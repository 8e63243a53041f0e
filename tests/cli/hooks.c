/* The command line under another main(). */
#include "cli/cli.h"
#include "support/runner.h"
#include "support/shell.h"

#include <netrel/builder.h>
#include <netrel/error.h>

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define SANITIZED 1
#elif defined(__has_feature)
#define SANITIZED (__has_feature(address_sanitizer) || __has_feature(thread_sanitizer))
#else
#define SANITIZED 0
#endif

static const CliOption own_option = {"resume", "FILE", CLI_EVAL, .help = "resume from FILE"};
static const char *own_value;
static guint evaluations;

static GBytes *read_one_link(G_GNUC_UNUSED const char *path, G_GNUC_UNUSED GError **error)
{
    static const char text[] = "source s\ntarget t\nedge s t 1/7\n";
    return g_bytes_new_static(text, sizeof text - 1);
}

static NetrelResult *count_evaluation(const NetrelNetwork *network, const NetrelOptions *options,
                                      GError **error)
{
    ck_assert_pstr_eq(own_value, "state");
    evaluations++;
    return netrel_evaluate(network, options, error);
}

static int run_with(NetrelResult *(*evaluate)(const NetrelNetwork *, const NetrelOptions *,
                                              GError **),
                    gboolean silent)
{
    CliHooks hooks = {"other", read_one_link, evaluate, NULL, &own_option, &own_value, 1, silent};
    g_auto(GStrv) argv = g_strsplit("other eval absent --resume state -o out", " ", -1);
    return cli_main((int)g_strv_length(argv), argv, &hooks);
}

START_TEST(hooks_read_evaluate_and_add_options)
{
    gboolean silent = _i;
    evaluations = 0;
    ck_assert_int_eq(run_with(count_evaluation, silent), 0);
    ck_assert_uint_eq(evaluations, 1);
    check_example(&(Example){"test -e out && cat out", silent, silent ? NULL : "* = 1/7\n*", NULL});
}
END_TEST

static NetrelResult *disagree(G_GNUC_UNUSED const NetrelNetwork *network,
                              G_GNUC_UNUSED const NetrelOptions *options, GError **error)
{
    g_set_error(error, NETREL_ERROR, NETREL_ERROR_DISAGREEMENT, "the methods disagree");
    return NULL;
}

START_TEST(a_disagreement_is_status_1)
{
    ck_assert_int_eq(run_with(disagree, TRUE), 1);
}
END_TEST

static gboolean exhausts_gmp;

static NetrelResult *exhaust_memory(G_GNUC_UNUSED const NetrelNetwork *network,
                                    G_GNUC_UNUSED const NetrelOptions *options,
                                    G_GNUC_UNUSED GError **error)
{
    void *(*allocate)(size_t) = g_malloc;
    if (exhausts_gmp)
        mp_get_memory_functions(&allocate, NULL, NULL);
    return allocate(G_MAXSSIZE);
}

START_TEST(running_out_of_memory_is_status_3)
{
    shell_tear_down(); /* the process will not get that far */
    exhausts_gmp = _i;
    run_with(exhaust_memory, TRUE);
}
END_TEST

TEST_TOPIC(hooks)
{
    tcase_add_checked_fixture(tests, shell_set_up, shell_tear_down);
    tcase_add_loop_test(tests, hooks_read_evaluate_and_add_options, 0, 2);
    tcase_add_test(tests, a_disagreement_is_status_1);
    if (!SANITIZED) /* a sanitizer ends the process itself when an allocation fails */
        tcase_add_loop_exit_test(tests, running_out_of_memory_is_status_3, 3, 0, 2);
}
