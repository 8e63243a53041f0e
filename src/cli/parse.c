/* getopt_long() does the parsing: GOption knows neither "-q0.1" nor UTF-8 under LANG=C. */
#include "cli/parse.h"

#include "cli/format.h"
#include "cli/values.h"

#include <getopt.h>
#include <locale.h>
#include <string.h>

enum {
    OPERAND = 1,      /* what getopt_long() returns for one */
    FIRST_LONG = 256, /* and for the long option with id 0 */
    SIMILAR_LENGTH = 3
};

static gboolean is_for(const CliArgs *args, const CliOption *option)
{
    return (option->commands & args->command->id) != 0;
}

/* Options of other commands are included, for a better message than "unknown". */
static void describe_options(const CliHooks *hooks, GString *letters, GArray *names)
{
    const CliOption *option = NULL;
    for (guint id = 0; (option = cli_option(hooks, id)); id++) {
        if (option->letter)
            g_string_append_printf(letters, "%c%s", option->letter, option->value ? ":" : "");
        struct option name = {option->name, option->value ? required_argument : no_argument, NULL,
                              FIRST_LONG + (int)id};
        if (option->name)
            g_array_append_val(names, name);
    }
}

/* G_MAXUINT when there is none. */
static guint id_of(const CliHooks *hooks, int code)
{
    if (code >= FIRST_LONG)
        return (guint)(code - FIRST_LONG);
    for (guint id = 0; code != 0 && cli_option(hooks, id); id++)
        if (cli_option(hooks, id)->letter == code)
            return id;
    return G_MAXUINT;
}

/* How many characters at the start and at the end the two have in common. */
static gsize likeness(const char *a, const char *b)
{
    gsize a_length = strlen(a);
    gsize b_length = strlen(b);
    gsize shorter = MIN(a_length, b_length);
    gsize head = 0;
    gsize tail = 0;
    while (head < shorter && g_ascii_tolower(a[head]) == b[head])
        head++;
    while (head + tail < shorter && a[a_length - 1 - tail] == b[b_length - 1 - tail])
        tail++;
    return 2 * (head + tail) >= a_length ? head + tail : 0;
}

static gboolean refuse_unknown(const CliArgs *args, const char *word, GError **error)
{
    g_autofree char *typed = g_strndup(word, strcspn(word, "="));
    const char *nearest = NULL;
    gsize best = SIMILAR_LENGTH - 1;
    const CliOption *option = NULL;
    for (guint id = 0; (option = cli_option(args->hooks, id)); id++) {
        gsize score = option->name ? likeness(typed + strspn(typed, "-"), option->name) : 0;
        if (score > best && is_for(args, option)) {
            best = score;
            nearest = option->name;
        }
    }
    if (nearest)
        return cli_refuse(error, "there is no option %s; did you mean --%s?", typed, nearest);
    return cli_refuse(error, "there is no option %s; see '%s %s --help'", typed,
                      args->hooks->program,
                      args->command->id == CLI_CASE ? "eval" : args->command->name);
}

/* Names are UTF-8 in any locale; only bytes that cannot be are taken in the locale's encoding. */
static char *as_utf8(const char *word)
{
    if (g_utf8_validate(word, -1, NULL))
        return g_strdup(word);
    setlocale(LC_CTYPE, "");
    char *converted = g_locale_to_utf8(word, -1, NULL, NULL, NULL);
    setlocale(LC_CTYPE, "C");
    if (!converted)
        converted = g_convert(word, -1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
    return converted ? converted : g_utf8_make_valid(word, -1);
}

static gboolean add_option(CliArgs *args, guint id, const char *value, GError **error)
{
    const CliOption *option = cli_option(args->hooks, id);
    g_autofree char *name = cli_option_spelling(option);
    if (!is_for(args, option)) {
        g_autofree char *owners = cli_command_names(args->commands, option->commands, "and");
        return cli_refuse(error, "%s is not for %s, only for %s", name, args->command->name,
                          owners);
    }
    if (option->value && !value)
        return cli_refuse(error, "%s needs a value: %s %s", name, name, option->value);
    const char *earlier = cli_value(args, id);
    if (earlier && option->value && !option->repeats && !g_str_equal(earlier, value))
        return cli_refuse(error, "%s is given twice, as '%s' and as '%s'; keep one", name, earlier,
                          value);
    gboolean is_path = option->value && g_str_equal(option->value, "FILE");
    if (is_path && !*value)
        return cli_refuse(error, "%s needs the name of a file, but that is empty", name);
    CliGiven given = {id, is_path ? g_strdup(value) : as_utf8(value ? value : "")};
    g_array_append_val(args->given, given);
    if (id >= N_OPTIONS)
        args->hooks->extra_values[id - N_OPTIONS] = given.value;
    return TRUE;
}

/* Takes in what getopt_long() made of WORD. */
static gboolean take(CliArgs *args, int code, const char *word, GError **error)
{
    if (code == OPERAND) {
        g_ptr_array_add(args->operands, g_strdup(optarg));
        return TRUE;
    }
    guint id = id_of(args->hooks, code == '?' || code == ':' ? optopt : code);
    if (id == G_MAXUINT)
        return refuse_unknown(args, word, error);
    if (code == '?')
        return cli_refuse(error, "--%s takes no value", cli_option(args->hooks, id)->name);
    return add_option(args, id, code == ':' ? NULL : optarg, error);
}

static gboolean parse_words(CliArgs *args, char *const *words, GError **error)
{
    g_autoptr(GString) letters = g_string_new("-:"); /* keep the order, and print nothing */
    g_autoptr(GArray) names = g_array_new(TRUE, TRUE, sizeof(struct option));
    describe_options(args->hooks, letters, names);
    g_autoptr(GPtrArray) vector = g_ptr_array_new();
    g_ptr_array_add(vector, (gpointer)args->command->name);
    for (; *words; words++)
        g_ptr_array_add(vector, *words);
    int count = (int)vector->len;
    g_ptr_array_add(vector, NULL);
    char *const *argv = (char *const *)vector->pdata;

    optind = 0; /* starts afresh */
    for (;;) {
        const char *word = argv[MAX(optind, 1)];
        int code = getopt_long(count, argv, letters->str, (gpointer)names->data, NULL);
        if (code == -1)
            break;
        if (!take(args, code, word, error))
            return FALSE;
        if (cli_has(args, OPT_HELP))
            return TRUE;
    }
    for (; optind < count; optind++) /* after "--" */
        g_ptr_array_add(args->operands, g_strdup(argv[optind]));
    return TRUE;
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
    if (!parse_words(args, words, error))
        return FALSE;
    return cli_has(args, OPT_HELP) ||
           (check_operands(args, error) && check_conflicts(args, error) &&
            cli_apply_values(args, error) && cli_choose_format(args, error) &&
            cli_choose_accuracy(args, error));
}
