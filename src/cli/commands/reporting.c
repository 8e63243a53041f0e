#include "cli/commands/reporting.h"

#include <netrel/quantity.h>

enum {
    DEFAULT_TOP = 20
};

static NetrelReportFormat report_format(CliFormat format)
{
    switch (format) {
    case CLI_FORMAT_JSON:
        return NETREL_REPORT_JSON;
    case CLI_FORMAT_CSV:
        return NETREL_REPORT_CSV;
    case CLI_FORMAT_HTML:
        return NETREL_REPORT_HTML;
    case CLI_FORMAT_MARKDOWN:
        return NETREL_REPORT_MARKDOWN;
    default:
        return NETREL_REPORT_TEXT;
    }
}

static gboolean parse_goal(const char *text, mpq_ptr goal, GError **error)
{
    if (!netrel_parse_number(text, goal, error))
        return FALSE;
    return (mpq_sgn(goal) > 0 && mpq_cmp_ui(goal, 1, 1) <= 0) ||
           cli_refuse(error, "%s is no availability; give one such as 99.999%% or 0.99999", text);
}

static gboolean write_report(const CliArgs *args, NetrelReport *report, CliOutput *output,
                             GError **error)
{
    g_autofree char *command = cli_command_line(args);
    netrel_report_set_command(report, command);
    netrel_report_set_long_fractions(report, cli_has(args, OPT_FRACTION));
    g_autofree char *text = netrel_report_render(report, report_format(args->format), error);
    if (!text || !cli_output_print(output, text, error))
        return FALSE;
    const NetrelResult *result = netrel_report_result(report);
    const GError *stop_reason = netrel_report_stop_reason(report);
    if (result && !netrel_result_stop_reason(result))
        return cli_finish_in_part(output, "the report lacks its most probable cuts", stop_reason,
                                  error);
    return cli_finish_bounds(output, stop_reason, error);
}

gboolean cli_run_report(const CliArgs *args, NetrelRequirements required, CliReportFunc new_report,
                        CliOutput *output, GError **error)
{
    const char *goal_text = cli_value(args, OPT_GOAL);
    mpq_t goal;
    mpq_init(goal);
    gboolean valid =
        !goal_text || parse_goal(goal_text, goal, error) || cli_blame_option(args, OPT_GOAL, error);
    g_autoptr(NetrelNetwork) network = valid ? cli_load_network(args, required, error) : NULL;
    guint top = args->top == NETREL_NONE ? DEFAULT_TOP : args->top;
    g_autoptr(NetrelReport) report =
        network ? new_report(network, top, args->options, error) : NULL;
    if (report && goal_text)
        netrel_report_set_goal(report, goal);
    mpq_clear(goal);
    return report && write_report(args, report, output, error);
}
