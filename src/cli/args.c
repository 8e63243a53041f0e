#include "cli/args.h"

#include "cli/console.h"
#include "cli/format.h"
#include "cli/parse.h"
#include "cli/values.h"

#include <netrel/error.h>
#include <string.h>

static void clear_given(gpointer given)
{
    g_free(((CliGiven *)given)->value);
}

CliArgs *cli_args_new(const CliHooks *hooks, const CliCommand *command,
                      const CliCommand *const *commands, const NetrelOptions *defaults)
{
    CliArgs *args = g_new(CliArgs, 1);
    *args = (CliArgs){
        .hooks = hooks,
        .command = command,
        .commands = commands,
        .operands = g_ptr_array_new_with_free_func(g_free),
        .given = g_array_new(FALSE, FALSE, sizeof(CliGiven)),
        .options = defaults ? netrel_options_copy(defaults) : netrel_options_new(),
        .top = NETREL_NONE,
        .max_order = NETREL_NONE,
    };
    g_array_set_clear_func(args->given, clear_given);
    cli_progress_attach(args->options);
    return args;
}

void cli_args_free(CliArgs *args)
{
    if (!args)
        return;
    g_ptr_array_unref(args->operands);
    g_array_unref(args->given);
    netrel_options_free(args->options);
    g_free(args);
}

const char *cli_value(const CliArgs *args, CliOptionId id)
{
    for (guint i = 0; i < args->given->len; i++)
        if (g_array_index(args->given, CliGiven, i).id == id)
            return g_array_index(args->given, CliGiven, i).value;
    return NULL;
}

gboolean cli_has(const CliArgs *args, CliOptionId id)
{
    return cli_value(args, id) != NULL;
}

gboolean cli_refuse(GError **error, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    g_propagate_error(error, g_error_new_valist(NETREL_ERROR, NETREL_ERROR_INPUT, format, values));
    va_end(values);
    return FALSE;
}

gboolean cli_blame_option(const CliArgs *args, guint id, GError **error)
{
    g_autofree char *name = cli_option_spelling(cli_option(args->hooks, id));
    g_prefix_error(error, "%s: ", name);
    return FALSE;
}

static gboolean check_operands(const CliArgs *args, GError **error)
{
    const CliCommand *command = args->command;
    if (args->operands->len < command->min_operands)
        return cli_refuse(error, "%s needs %s; see '%s %s --help'", command->name,
                          command->operands, args->hooks->program, command->name);
    if (args->operands->len > command->max_operands)
        return cli_refuse(error,
                          "%s takes %s, so '%s' is too much; put quotes around a value with spaces",
                          command->name, command->max_operands ? "one FILE" : "only options",
                          (const char *)args->operands->pdata[command->max_operands]);
    return TRUE;
}

static gboolean check_conflicts(const CliArgs *args, GError **error)
{
    for (const CliConflict *conflict = cli_conflicts; conflict->reason; conflict++)
        if (cli_has(args, conflict->first) && cli_has(args, conflict->second)) {
            g_autofree char *first = cli_option_spelling(cli_option(args->hooks, conflict->first));
            g_autofree char *second =
                cli_option_spelling(cli_option(args->hooks, conflict->second));
            return cli_refuse(error, "%s does not go with %s: %s", first, second, conflict->reason);
        }
    return TRUE;
}

gboolean cli_args_parse(CliArgs *args, char *const *words, GError **error)
{
    if (!cli_parse_words(args, words, error))
        return FALSE;
    return cli_has(args, OPT_HELP) ||
           (check_operands(args, error) && check_conflicts(args, error) &&
            cli_apply_values(args, error) && cli_choose_format(args, error));
}

static void append_shell_word(GString *line, const char *word)
{
    gboolean plain = *word != '\0';
    for (const char *c = word; *c; c++)
        plain = plain && (g_ascii_isalnum(*c) || strchr("%+,-./:=@_", *c));
    g_autofree char *quoted = plain ? NULL : g_shell_quote(word);
    g_string_append_printf(line, " %s", plain ? word : quoted);
}

char *cli_command_line(const CliArgs *args)
{
    GString *line = g_string_new(args->hooks->program);
    append_shell_word(line, args->command->name);
    for (guint i = 0; i < args->operands->len; i++)
        append_shell_word(line, args->operands->pdata[i]);
    for (guint i = 0; i < args->given->len; i++) {
        const CliGiven *given = &g_array_index(args->given, CliGiven, i);
        if (given->id == OPT_OUTPUT || given->id == OPT_THREADS)
            continue;
        const CliOption *option = cli_option(args->hooks, given->id);
        g_autofree char *name = cli_option_spelling(option);
        append_shell_word(line, name);
        if (option->value)
            append_shell_word(line, given->value);
    }
    return g_string_free(line, FALSE);
}
