#include "cli/help.h"

#include "cli/format.h"

#include <string.h>

enum {
    TEXT_COLUMN = 26,
    LINE_COLUMNS = 79
};

void cli_append_help_entry(GString *help, const char *term, const char *text)
{
    g_string_append_printf(help, "  %-*s", TEXT_COLUMN - 3, term);
    gsize column = TEXT_COLUMN - 1;
    gboolean crowded = strlen(term) + 4 > TEXT_COLUMN; /* two spaces on each side */
    g_auto(GStrv) words = g_strsplit(text, " ", -1);
    for (char **word = words; *word; word++) {
        if (crowded || column + 1 + strlen(*word) > LINE_COLUMNS) {
            g_string_append_printf(help, "\n%*s", TEXT_COLUMN - 1, "");
            column = TEXT_COLUMN - 1;
            crowded = FALSE;
        }
        g_string_append_printf(help, " %s", *word);
        column += 1 + strlen(*word);
    }
    g_string_append_c(help, '\n');
}

static void append_option(GString *help, const CliCommand *command, guint id,
                          const CliOption *option)
{
    g_autoptr(GString) term = g_string_new(NULL);
    if (option->letter)
        g_string_append_printf(term, "-%c%s", option->letter, option->name ? ", " : "");
    if (option->name)
        g_string_append_printf(term, "--%s", option->name);
    if (option->value)
        g_string_append_printf(term, " %s", option->value);
    g_autofree char *choices = id == OPT_TO ? cli_format_names(command->formats) : NULL;
    g_autofree char *text = g_strjoin(" ", option->help, choices, NULL);
    cli_append_help_entry(help, term->str, text);
}

static void append_options(GString *help, const CliHooks *hooks, const CliCommand *command)
{
    const char *heading = NULL; /* waits for the first option below it */
    const CliOption *option = NULL;
    for (guint id = 0; (option = cli_option(hooks, id)); id++) {
        if (cli_option_section(id))
            heading = cli_option_section(id);
        if (!(option->commands & command->id))
            continue;
        if (heading)
            g_string_append_printf(help, "\n%s:\n", heading);
        heading = NULL;
        append_option(help, command, id, option);
    }
}

static void append_examples(GString *help, const CliHooks *hooks, const char *examples)
{
    g_string_append(help, "\nExamples:\n");
    g_auto(GStrv) lines = g_strsplit(examples, "\n", -1);
    for (char **line = lines; *line && **line; line++)
        g_string_append_printf(help, "  %s %s\n", hooks->program, *line);
}

char *cli_command_help(const CliHooks *hooks, const CliCommand *command)
{
    GString *help = g_string_new(NULL);
    g_string_append_printf(help, "Usage: %s %s %s [OPTIONS]\n\n%s", hooks->program, command->name,
                           command->operands, command->description);
    if (command->append_help)
        command->append_help(help);
    append_examples(help, hooks, command->examples);
    append_options(help, hooks, command);
    return g_string_free(help, FALSE);
}

char *cli_program_help(const CliHooks *hooks, const CliCommand *const *commands)
{
    GString *help = g_string_new(NULL);
    g_string_append_printf(
        help,
        "Usage: %s COMMAND [ARGUMENTS] [OPTIONS]\n\n"
        "Computes exactly how likely a network is to cut a target off from its source.\n"
        "FILE is a table, a workbook, a graph file, a water or power model, or - for\n"
        "standard input.\n\nCommands:\n",
        hooks->program);
    for (; *commands; commands++) {
        g_autofree char *term = g_strjoin(" ", (*commands)->name, (*commands)->operands, NULL);
        cli_append_help_entry(help, term, (*commands)->summary);
    }
    cli_append_help_entry(help, "help COMMAND", "its options and examples; also COMMAND --help");
    cli_append_help_entry(help, "--version", "the version");
    append_examples(help, hooks,
                    "eval links.csv -s Berlin -t Paris -q 0.001\n"
                    "report network.rel -o report.html\n"
                    "supply town.inp --link rate=0.15/km/y --link mttr=8h\n");
    g_string_append(help, "\nExit status: 0 done; 1 a suite or --verify failed; 2 bad usage or "
                          "input;\n3 past a limit of size, memory or time.\n");
    return g_string_free(help, FALSE);
}
