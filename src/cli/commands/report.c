#include "cli/commands/commands.h"

#include <netrel/report.h>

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

static gboolean run(const CliArgs *args, CliOutput *output, GError **error)
{
    g_autoptr(NetrelNetwork) network = cli_load_network(args, NETREL_REQUIRE_ALL, error);
    if (!network)
        return FALSE;
    guint top = args->top == NETREL_NONE ? DEFAULT_TOP : args->top;
    g_autoptr(NetrelReport) report = netrel_report_new(network, top, args->options, error);
    if (!report)
        return FALSE;
    g_autofree char *command = cli_command_line(args);
    netrel_report_set_command(report, command);
    netrel_report_set_long_fractions(report, cli_has(args, OPT_FRACTION));
    g_autofree char *text = netrel_report_render(report, report_format(args->format), error);
    return text && cli_output_print(output, text, error) &&
           cli_finish_bounds(output, netrel_report_stop_reason(report), error);
}

const CliCommand cli_report_command = {
    .name = "report",
    .id = CLI_REPORT,
    .operands = "FILE",
    .min_operands = 1,
    .max_operands = 1,
    .formats =
        CLI_FORMAT_TEXT | CLI_FORMAT_JSON | CLI_FORMAT_CSV | CLI_FORMAT_HTML | CLI_FORMAT_MARKDOWN,
    .summary = "downtime, weak points and what to fix first",
    .description = "Reports the availability, the downtime a year, how often outages come and how\n"
                   "long they last, the single points of failure, the 20 most probable cuts, and\n"
                   "five importance measures for each component. With -o x.html it is one offline\n"
                   "page with a picture of the network; x.md and x.csv suit tickets and sheets.\n",
    .examples = "report backbone.rel\n"
                "report backbone.rel -o backbone.html\n"
                "report links.csv -s Plant -t Town -q 0.001 --top 5 --json\n",
    .run = run,
};
