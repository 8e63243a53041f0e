#include "cli/values.h"

#include <math.h>
#include <netrel/quantity.h>
#include <string.h>

/* Bounds are printed with 17 digits, which could not show that a finer gap was met. */
static const double FINEST_GAP = 0.999e-15;

gboolean cli_parse_count(const char *text, guint minimum, guint *count, GError **error)
{
    guint64 value = 0;
    g_autoptr(GError) cause = NULL;
    if (g_ascii_string_to_unsigned(text, 10, 0, NETREL_NONE - 1, &value, &cause) &&
        value >= minimum) {
        *count = (guint)value;
        return TRUE;
    }
    if (g_error_matches(cause, G_NUMBER_PARSER_ERROR, G_NUMBER_PARSER_ERROR_OUT_OF_BOUNDS))
        return cli_refuse(error, "%s is too large; give at most %u", text, NETREL_NONE - 1);
    return cli_refuse(error, "'%s' is not a whole number of %u or more", text, minimum);
}

static gboolean set_max_memory(NetrelOptions *options, const char *text, GError **error)
{
    guint64 bytes = 0;
    if (!netrel_parse_size(text, &bytes, error))
        return FALSE;
    netrel_options_set_max_memory(options, bytes);
    return TRUE;
}

/* The value as a double that keeps its sign, however small or large. */
static double approximate(mpq_srcptr value)
{
    double size = fabs(mpq_get_d(value));
    return mpq_sgn(value) * CLAMP(size, G_MINDOUBLE, G_MAXDOUBLE);
}

static gboolean set_timeout(NetrelOptions *options, const char *text, GError **error)
{
    mpq_t seconds;
    mpq_init(seconds);
    gboolean valid = netrel_parse_duration(text, seconds, error);
    if (valid && mpq_sgn(seconds) == 0)
        valid = cli_refuse(error, "%s leaves no time; omit the option for no limit", text);
    if (valid)
        netrel_options_set_timeout(options, approximate(seconds));
    mpq_clear(seconds);
    return valid;
}

static gboolean set_bounds(NetrelOptions *options, const char *text, GError **error)
{
    mpq_t gap;
    mpq_init(gap);
    gboolean valid = netrel_parse_number(text, gap, error);
    if (valid && approximate(gap) < FINEST_GAP)
        valid = cli_refuse(error,
                           "a gap of %s is too fine; give 1e-15 or more, or omit the option for "
                           "the exact value",
                           text);
    if (valid)
        netrel_options_set_bounds(options, gap);
    mpq_clear(gap);
    return valid;
}

static gboolean set_method(NetrelOptions *options, const char *text, GError **error)
{
    NetrelMethod method = NETREL_METHOD_AUTO;
    if (!netrel_method_from_name(text, &method, error))
        return FALSE;
    netrel_options_set_method(options, method);
    return TRUE;
}

static gboolean set_threads(NetrelOptions *options, const char *text, GError **error)
{
    guint threads = 0;
    if (!cli_parse_count(text, 1, &threads, error))
        return FALSE;
    netrel_options_set_threads(options, threads);
    return TRUE;
}

static gboolean apply(CliArgs *args, const CliGiven *given, GError **error)
{
    switch (given->id) {
    case OPT_MAX_ORDER:
        return cli_parse_count(given->value, 0, &args->max_order, error);
    case OPT_TOP:
        return cli_parse_count(given->value, !(args->command->id & (CLI_REPORT | CLI_SUPPLY)),
                               &args->top, error);
    case OPT_METHOD:
        return set_method(args->options, given->value, error);
    case OPT_VERIFY:
        netrel_options_set_verify(args->options, TRUE);
        return TRUE;
    case OPT_FLOAT:
        netrel_options_set_float(args->options, TRUE);
        return TRUE;
    case OPT_BOUNDS:
        return set_bounds(args->options, given->value, error);
    case OPT_THREADS:
        return set_threads(args->options, given->value, error);
    case OPT_MAX_MEMORY:
        return set_max_memory(args->options, given->value, error);
    case OPT_TIMEOUT:
        return set_timeout(args->options, given->value, error);
    default:
        return TRUE;
    }
}

gboolean cli_apply_values(CliArgs *args, GError **error)
{
    for (guint i = 0; i < args->given->len; i++) {
        const CliGiven *given = &g_array_index(args->given, CliGiven, i);
        if (!apply(args, given, error))
            return cli_blame_option(args, given->id, error);
    }
    return TRUE;
}

/* Exact, wherever a program may rely on the fraction or the user asks for something definite. */
static gboolean is_auto_by_default(const CliArgs *args)
{
    const char *method = cli_value(args, OPT_METHOD);
    if (args->command->id == CLI_CASE || cli_has(args, OPT_FRACTION) || cli_has(args, OPT_VERIFY) ||
        cli_has(args, OPT_FLOAT) || cli_has(args, OPT_BOUNDS) || cli_has(args, OPT_CHECKPOINT) ||
        (method && g_ascii_strcasecmp(method, netrel_method_name(NETREL_METHOD_AUTO)) != 0))
        return FALSE;
    return args->command->id == CLI_SUPPLY ||
           (args->format & (CLI_FORMAT_TEXT | CLI_FORMAT_MARKDOWN | CLI_FORMAT_HTML));
}

gboolean cli_choose_accuracy(CliArgs *args, GError **error)
{
    if (!(cli_option(args->hooks, OPT_ACCURACY)->commands & args->command->id))
        return TRUE;
    const char *kind = cli_value(args, OPT_ACCURACY);
    gboolean is_exact = kind && g_ascii_strcasecmp(kind, "exact") == 0;
    if (kind && !is_exact && g_ascii_strcasecmp(kind, "auto") != 0)
        return cli_refuse(error, "--accuracy: there is no accuracy '%s'; choose auto or exact",
                          kind);
    if (is_exact && (cli_has(args, OPT_FLOAT) || cli_has(args, OPT_BOUNDS)))
        return cli_refuse(error, "--accuracy exact does not go with %s, which gives no fraction",
                          cli_has(args, OPT_FLOAT) ? "--float" : "--bounds");
    if (kind && !is_exact && cli_has(args, OPT_CHECKPOINT))
        return cli_refuse(error, "--accuracy auto does not go with --checkpoint, which keeps work "
                                 "of one accuracy; choose exact or --float");
    args->auto_accuracy = kind ? !is_exact : is_auto_by_default(args);
    netrel_options_set_auto_accuracy(args->options, args->auto_accuracy);
    return TRUE;
}
