/* What `report` and `supply` share: both load a network, make a NetrelReport and write it. */
#pragma once

#include "cli/commands/commands.h"

#include <netrel/report.h>

#define CLI_REPORT_FORMATS                                                                         \
    (CLI_FORMAT_TEXT | CLI_FORMAT_JSON | CLI_FORMAT_CSV | CLI_FORMAT_HTML | CLI_FORMAT_MARKDOWN)

/* Has the signature of netrel_report_new(). */
typedef NetrelReport *(*CliReportFunc)(const NetrelNetwork *network, guint top,
                                       const NetrelOptions *options, GError **error);

gboolean cli_run_report(const CliArgs *args, NetrelRequirements required, CliReportFunc new_report,
                        CliOutput *output, GError **error);
