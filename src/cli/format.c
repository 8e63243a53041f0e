#include "cli/format.h"

#include <string.h>

/* Names for --to, and extensions. A format's first is the one to show. */
static const struct {
    const char *name;
    CliFormat format;
} names[] = {
    {"text", CLI_FORMAT_TEXT}, {"txt", CLI_FORMAT_TEXT},    {"rel", CLI_FORMAT_REL},
    {"json", CLI_FORMAT_JSON}, {"csv", CLI_FORMAT_CSV},     {"html", CLI_FORMAT_HTML},
    {"htm", CLI_FORMAT_HTML},  {"md", CLI_FORMAT_MARKDOWN}, {"markdown", CLI_FORMAT_MARKDOWN},
    {"dot", CLI_FORMAT_DOT},   {"gv", CLI_FORMAT_DOT},      {"graphml", CLI_FORMAT_GRAPHML},
};

/* Extensions that promise a format which no command writes. */
static const char *const foreign_extensions[] = {
    "doc", "docx", "gexf", "gml",  "gz",  "jpg",  "net", "ods", "pdf", "png",
    "svg", "tsv",  "xls",  "xlsx", "xml", "yaml", "yml", "zip", NULL,
};

/* 0 when there is none. */
static CliFormat format_named(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        if (g_ascii_strcasecmp(name, names[i].name) == 0)
            return names[i].format;
    return 0;
}

char *cli_format_names(guint formats)
{
    g_autoptr(GPtrArray) words = g_ptr_array_new();
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        if (formats & names[i].format) {
            g_ptr_array_add(words, (gpointer)names[i].name);
            formats &= ~(guint)names[i].format;
        }
    return cli_list_words(words, "or");
}

static gboolean refuse_format(const CliArgs *args, const char *name, GError **error)
{
    g_autofree char *choices = cli_format_names(args->command->formats);
    return cli_refuse(error, "%s cannot write '%s', only %s", args->command->name, name, choices);
}

/* In lower case; "" when there is none. */
static char *output_extension(const CliArgs *args)
{
    const char *path = cli_value(args, OPT_OUTPUT);
    const char *dot = path ? strrchr(path, '.') : NULL;
    return g_ascii_strdown(dot && !strchr(dot, '/') ? dot + 1 : "", -1);
}

static const char *asked_format(const CliArgs *args)
{
    if (cli_has(args, OPT_JSON))
        return "json";
    return cli_has(args, OPT_CSV) ? "csv" : cli_value(args, OPT_TO);
}

gboolean cli_choose_format(CliArgs *args, GError **error)
{
    guint formats = args->command->formats;
    const char *asked = asked_format(args);
    g_autofree char *extension = output_extension(args);
    CliFormat implied = format_named(extension);
    if (implied == CLI_FORMAT_TEXT)
        implied = 0; /* every format is text */
    if (!asked && !implied) {
        args->format = (CliFormat)(formats & -formats);
        return !g_strv_contains(foreign_extensions, extension) ||
               refuse_format(args, extension, error);
    }
    args->format = asked ? format_named(asked) : implied;
    if (!(args->format & formats))
        return refuse_format(args, asked ? asked : extension, error);
    if (implied && implied != args->format)
        return cli_refuse(error, "%s would hold %s; give it that extension, or ask for one format",
                          cli_value(args, OPT_OUTPUT), asked);
    return TRUE;
}

NetrelWriteFlags cli_write_flags(const CliArgs *args)
{
    return (args->format == CLI_FORMAT_JSON ? NETREL_WRITE_JSON : 0) |
           (args->format == CLI_FORMAT_CSV ? NETREL_WRITE_CSV : 0) |
           (cli_has(args, OPT_FRACTION) ? NETREL_WRITE_FRACTION : 0) |
           (cli_has(args, OPT_COUNT) ? NETREL_WRITE_COUNT : 0) |
           (cli_has(args, OPT_LOST) ? NETREL_WRITE_LOST : 0) |
           (cli_has(args, OPT_MCV) ? NETREL_WRITE_MCV : 0);
}
