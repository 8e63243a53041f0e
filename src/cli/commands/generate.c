#include "cli/commands/commands.h"
#include "cli/help.h"
#include "cli/values.h"

#include <netrel/generate.h>

static gboolean run(const CliArgs *args, CliOutput *output, GError **error)
{
    guint n_sizes = args->operands->len - 1;
    g_autofree guint *sizes = g_new(guint, n_sizes);
    for (guint i = 0; i < n_sizes; i++)
        if (!cli_parse_count(args->operands->pdata[i + 1], 0, &sizes[i], error)) {
            g_prefix_error(error, "SIZE: ");
            return FALSE;
        }
    g_autofree char *text = netrel_generate(args->operands->pdata[0], sizes, n_sizes, error);
    return text && cli_output_print(output, text, error);
}

static void append_families(GString *help)
{
    g_string_append(help, "\nFamilies:\n");
    for (guint i = 0; netrel_family_name(i); i++) {
        g_autofree char *term = g_strjoin(" ", netrel_family_name(i), netrel_family_sizes(i), NULL);
        cli_append_help_entry(help, term, netrel_family_summary(i));
    }
}

const CliCommand cli_generate_command = {
    .name = "generate",
    .id = CLI_GENERATE,
    .operands = "FAMILY SIZE...",
    .min_operands = 1,
    .max_operands = G_MAXUINT,
    .formats = CLI_FORMAT_REL,
    .summary = "a regular network, such as a grid",
    .description = "Writes a regular network as .rel, with terminals and without failure data.\n",
    .append_help = append_families,
    .examples = "generate grid 10 10 -o grid.rel\n"
                "generate complete 8 | netrel eval - -q 0.1\n",
    .run = run,
};
