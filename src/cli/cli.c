#include "cli/commands/commands.h"
#include "cli/help.h"
#include "cli/parse.h"
#include "cli/process.h"

#include <netrel/error.h>
#include <netrel/version.h>
#include <signal.h>

const CliHooks cli_default_hooks = {.program = "netrel"};

static const CliCommand *const commands[] = {
    &cli_eval_command,       &cli_cuts_command,   &cli_paths_command,    &cli_formula_command,
    &cli_polynomial_command, &cli_report_command, &cli_supply_command,   &cli_pairs_command,
    &cli_convert_command,    &cli_suite_command,  &cli_generate_command, NULL,
};

static const CliCommand *find_command(const CliHooks *hooks, const char *name, GError **error)
{
    for (const CliCommand *const *command = commands; *command; command++)
        if (g_str_equal((*command)->name, name))
            return *command;
    if (name[0] == '-')
        cli_refuse(error, "the command comes before any option, as in '%s eval FILE %s'",
                   hooks->program, name);
    else if (g_file_test(name, G_FILE_TEST_IS_REGULAR))
        cli_refuse(error, "a command comes before the file, as in '%s eval %s'", hooks->program,
                   name);
    else {
        g_autofree char *names = cli_command_names(commands, G_MAXUINT, "or");
        cli_refuse(error, "there is no command '%s'; choose %s", name, names);
    }
    return NULL;
}

/* Prints TEXT, and frees it. */
static gboolean print(char *text, GError **error)
{
    g_autofree char *owned = text;
    g_autoptr(CliOutput) output = cli_output_new(NULL, error);
    return output && cli_output_print(output, owned, error);
}

static gboolean print_help(const CliHooks *hooks, const char *topic, GError **error)
{
    if (!topic || topic[0] == '-' || g_str_equal(topic, "help"))
        return print(cli_program_help(hooks, commands), error);
    const CliCommand *command = find_command(hooks, topic, error);
    return command && print(cli_command_help(hooks, command), error);
}

static gboolean run_command(const CliArgs *args, GError **error)
{
    g_autoptr(CliOutput) output = cli_output_new(cli_value(args, OPT_OUTPUT), error);
    if (!output)
        return FALSE;
    if (args->command->id != CLI_GENERATE)
        for (guint i = 0; i < args->operands->len; i++)
            if (!cli_output_spares(output, args->operands->pdata[i], error))
                return FALSE;
    if (cli_has(args, OPT_NODES) && !cli_output_spares(output, cli_value(args, OPT_NODES), error))
        return FALSE;
    return args->command->run(args, output, error) && cli_output_commit(output, error);
}

/* WORDS are those after the program's name. */
static gboolean dispatch(const CliHooks *hooks, char **words, GError **error)
{
    if (g_strv_contains((const char *const[]){"help", "--help", "-h", NULL}, words[0]))
        return print_help(hooks, words[1], error);
    if (g_strv_contains((const char *const[]){"version", "--version", "-V", NULL}, words[0]))
        return print(g_strdup_printf("%s %s\n", hooks->program, netrel_version()), error);
    const CliCommand *command = find_command(hooks, words[0], error);
    if (!command)
        return FALSE;
    g_autoptr(CliArgs) args = cli_args_new(hooks, command, commands, NULL);
    if (!cli_args_parse(args, words + 1, error))
        return FALSE;
    if (cli_has(args, OPT_HELP))
        return print(cli_command_help(hooks, command), error);
    return (!hooks->adjust_options || hooks->adjust_options(args->options, command->id, error)) &&
           run_command(args, error);
}

static CliStatus status_of(const GError *error)
{
    if (error->domain != NETREL_ERROR)
        return CLI_STATUS_BAD_INPUT;
    switch (error->code) {
    case NETREL_ERROR_DISAGREEMENT:
        return CLI_STATUS_FAILED;
    case NETREL_ERROR_TOO_LARGE:
    case NETREL_ERROR_MEMORY:
    case NETREL_ERROR_TIMEOUT:
        return CLI_STATUS_LIMIT;
    default:
        return CLI_STATUS_BAD_INPUT;
    }
}

int cli_main(int argc, char **argv, const CliHooks *hooks)
{
    cli_console_start();
    cli_process_start();
    if (argc < 2) {
        g_autofree char *help = cli_program_help(hooks, commands);
        cli_console_print(help);
        return CLI_STATUS_BAD_INPUT;
    }
    g_autoptr(GError) error = NULL;
    gboolean done = dispatch(hooks, argv + 1, &error);
    cli_process_end();
    cli_progress_erase();
    if (done)
        return CLI_STATUS_DONE;
    if (g_error_matches(error, NETREL_ERROR, NETREL_ERROR_CANCELLED))
        cli_die_of(SIGINT);
    cli_complain(error->message);
    return (int)status_of(error);
}
