#include "cli/suite/case.h"

#include "cli/load.h"
#include "cli/parse.h"
#include "cli/suite/check.h"

#include <netrel/error.h>

/* What the `options` of a case are parsed for. */
static const CliCommand case_command = {
    .name = "a case",
    .id = CLI_CASE,
    .formats = CLI_FORMAT_TEXT,
};

static gboolean parse_options(const SuiteCheck *check, CliArgs *args, GError **error)
{
    const char *text = check->test->values[SUITE_OPTIONS];
    if (!text || !*text || *text == '#')
        return TRUE;
    g_auto(GStrv) words = NULL;
    if (!g_shell_parse_argv(text, NULL, &words, NULL))
        cli_refuse(error, "a quote or a backslash is left open");
    return (words && cli_args_parse(args, words, error)) ||
           suite_blame_key(check, SUITE_OPTIONS, error);
}

static void note_warning(const char *message, gpointer outcome)
{
    suite_note(outcome, SUITE_PASSED, "warning: %s", message);
}

static NetrelNetwork *load_network(const SuiteCheck *check, GError **error)
{
    g_autofree char *path = suite_case_network_path(check->suite, check->test);
    if (!path) {
        cli_refuse(error, "%s:%u: the case has no network; add a line like 'file = network.rel'",
                   check->suite->path, check->test->line);
        return NULL;
    }
    NetrelNetwork *network = cli_load_path(check->args, path, suite_requirements(check),
                                           note_warning, check->outcome, error);
    if (g_error_matches(*error, NETREL_ERROR, NETREL_ERROR_IO))
        suite_blame_key(check, SUITE_FILE, error);
    return network;
}

static gboolean run_checks(SuiteCheck check, const CliArgs *suite_args, GError **error)
{
    const SuiteCase *test = check.test;
    if (test->fault)
        return cli_refuse(error, "%s", test->fault);
    if (suite_expects_nothing(test) && !check.edits)
        return cli_refuse(error,
                          "%s:%u: the case expects nothing; add unreliability, cuts, paths, "
                          "products, max_unreliability or min_order, or record Q with --update",
                          check.suite->path, test->line);
    g_autoptr(CliArgs) args =
        cli_args_new(suite_args->hooks, &case_command, suite_args->commands, suite_args->options);
    args->folder = g_path_get_dirname(check.suite->path);
    check.args = args;
    if (!parse_options(&check, args, error))
        return FALSE;
    g_autoptr(NetrelNetwork) network = load_network(&check, error);
    check.network = network;
    return network &&
           (!suite_expects_probability(test) || suite_check_probabilities(&check, error)) &&
           (!test->values[SUITE_MIN_ORDER] || suite_check_min_order(&check, error)) &&
           suite_check_counts(&check, error);
}

SuiteOutcome *suite_case_run(const CliArgs *suite_args, const SuiteFile *suite,
                             const SuiteCase *test, GArray *edits)
{
    SuiteOutcome *outcome = g_new(SuiteOutcome, 1);
    *outcome = (SuiteOutcome){.test = test, .notes = g_string_new(NULL)};
    gint64 start = g_get_monotonic_time();
    g_autoptr(GError) error = NULL;
    SuiteCheck check = {.suite = suite, .test = test, .edits = edits, .outcome = outcome};
    if (!run_checks(check, suite_args, &error))
        suite_note(outcome, SUITE_BROKEN, "%s", error->message);
    outcome->seconds = (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC;
    return outcome;
}
