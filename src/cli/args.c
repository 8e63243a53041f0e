#include "cli/args.h"

#include "cli/console.h"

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
    g_free(args->folder);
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

gboolean cli_blame_option(const CliArgs *args, guint id, GError **error)
{
    g_autofree char *name = cli_option_spelling(cli_option(args->hooks, id));
    g_prefix_error(error, "%s: ", name);
    return FALSE;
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
