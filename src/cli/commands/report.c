#include "cli/commands/reporting.h"

static gboolean run(const CliArgs *args, CliOutput *output, GError **error)
{
    return cli_run_report(args, NETREL_REQUIRE_ALL, netrel_report_new, output, error);
}

const CliCommand cli_report_command = {
    .name = "report",
    .id = CLI_REPORT,
    .operands = "FILE",
    .min_operands = 1,
    .max_operands = 1,
    .formats = CLI_REPORT_FORMATS,
    .summary = "downtime, weak points and what to fix first",
    .description = "Reports the availability, the downtime a year, how often outages come and how\n"
                   "long they last, the single points of failure, the 20 most probable cuts, and\n"
                   "five importance measures for each component. With -o x.html it is one offline\n"
                   "page with a picture of the network; x.md and x.csv suit tickets and sheets.\n",
    .examples = "report backbone.rel\n"
                "report backbone.rel --goal 99.999% -o backbone.html\n"
                "report links.csv -s Plant -t Town -q 0.001 --top 5 --json\n",
    .run = run,
};
