/* Progress on a terminal, and Ctrl-C. */
#include "cli/progress.h"
#include "run/options.h"
#include "support/runner.h"
#include "support/shell.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
    pid_t child;
    int master;
    GString *screen;
} Terminal;

/* Runs netrel with ARGUMENTS on a terminal of its own, beside a grid that nothing can finish. */
static Terminal start(const char *arguments)
{
    check_example(&(Example){"netrel generate grid 30 30 -o grid.rel", 0, NULL, NULL});
    g_autofree char *script = g_strconcat("exec netrel ", arguments, NULL);
    int master = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
    ck_assert(master >= 0 && grantpt(master) == 0 && unlockpt(master) == 0);
    pid_t child = fork();
    if (child == 0) {
        setsid();
        int slave = open(ptsname(master), O_RDWR); /* becomes the controlling terminal */
        for (int stream = 0; stream <= STDERR_FILENO; stream++)
            dup2(slave, stream);
        signal(SIGINT, SIG_DFL);
        execl("/bin/sh", "sh", "-c", script, NULL);
        _exit(127);
    }
    return (Terminal){child, master, g_string_new(NULL)};
}

static gboolean read_more(const Terminal *terminal)
{
    char bytes[4096];
    gssize length = read(terminal->master, bytes, sizeof bytes);
    if (length > 0)
        g_string_append_len(terminal->screen, bytes, length);
    return length > 0;
}

static void await(const Terminal *terminal, const char *text)
{
    while (!strstr(terminal->screen->str, text))
        ck_assert_msg(read_more(terminal), "no '%s' in: %.2000s", text, terminal->screen->str);
}

/* Types Ctrl-C, and returns the wait status. The screen's end must fit PATTERN. */
static int interrupt(Terminal *terminal, const char *pattern)
{
    g_string_truncate(terminal->screen, 0);
    ck_assert_int_eq(write(terminal->master, "\003", 1), 1);
    while (read_more(terminal))
        continue;
    int status = 0;
    waitpid(terminal->child, &status, 0);
    close(terminal->master);
    g_autofree char *screen = g_string_free(terminal->screen, FALSE);
    ck_assert_msg(g_pattern_match_simple(pattern, screen), "the screen shows: %.2000s", screen);
    return status;
}

static void assert_interrupted(int status)
{
    ck_assert(WIFSIGNALED(status));
    ck_assert_int_eq(WTERMSIG(status), SIGINT);
}

START_TEST(progress_shows_and_ctrl_c_erases_it)
{
    Terminal terminal = start("cuts grid.rel -o /dev/null");
    await(&terminal, ", ");
    ck_assert(g_str_has_prefix(terminal.screen->str, "\r"));
    assert_interrupted(interrupt(&terminal, "*\r     *\r*"));
}
END_TEST

START_TEST(ctrl_c_prints_the_best_bounds)
{
    Terminal terminal = start("eval grid.rel -q 0.3 --bounds 1e-12");
    await(&terminal, "\rQ between ");
    int status = interrupt(&terminal, "*Unreliability  Q between *\nnetrel: *interrupted*");
    ck_assert(WIFEXITED(status));
    ck_assert_int_eq(WEXITSTATUS(status), 3);
}
END_TEST

START_TEST(ctrl_c_leaves_no_file)
{
    Terminal terminal = start("cuts grid.rel -o cuts.txt");
    check_example(
        &(Example){"until ls -A | grep -q '^.netrel-'; do sleep 0.01; done", 0, NULL, NULL});
    assert_interrupted(interrupt(&terminal, "*"));
    check_example(&(Example){"ls -A", 0, "bridge.rel\ngrid.rel\n", NULL});
}
END_TEST

START_TEST(ctrl_c_closes_the_json_object)
{
    Terminal terminal = start("cuts grid.rel --json >cuts.json");
    check_example(&(Example){"until test -s cuts.json; do sleep 0.01; done", 0, NULL, NULL});
    assert_interrupted(interrupt(&terminal, "*"));
    check_example(&(Example){"tail -n 3 cuts.json", 0,
                             "  \"complete\": false,\n  \"stopped_by\": \"interrupted*\"\n}\n",
                             NULL});
}
END_TEST

START_TEST(the_estimate_follows_the_present_stage)
{
    static const struct {
        const char *stage;
        double fraction, seconds;
        const char *line;
    } steps[] = {
        {"planning", -1, 1.2, "planning, 1 s so far"},
        {"summing", 0.1, 10, "summing, 10%, 10 s so far"},
        {"summing", 0.2, 12, "summing, 20%, about 16 s left"},
        {"summing", 0.25, 70, "summing, 25%, about 5 min left"},
        {"summing", 0, 80, "summing, 0%, 80 s so far"},
        {"summing", 1e-5, 90, "summing, 0%, about 12 days left"},
    };
    CliStage stage = {0};
    for (gsize i = 0; i < G_N_ELEMENTS(steps); i++) {
        NetrelProgress progress = {.stage = steps[i].stage, .fraction = steps[i].fraction};
        g_autofree char *line = cli_describe_progress(&stage, &progress, steps[i].seconds);
        ck_assert_str_eq(line, steps[i].line);
    }
}
END_TEST

TEST_TOPIC(signals)
{
    tcase_add_checked_fixture(tests, shell_set_up, shell_tear_down);
    tcase_add_test(tests, progress_shows_and_ctrl_c_erases_it);
    tcase_add_test(tests, ctrl_c_prints_the_best_bounds);
    tcase_add_test(tests, ctrl_c_leaves_no_file);
    tcase_add_test(tests, ctrl_c_closes_the_json_object);
    tcase_add_test(tests, the_estimate_follows_the_present_stage);
}
