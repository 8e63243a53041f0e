#include "cli/commands/reporting.h"

static NetrelReport *new_report(const NetrelNetwork *network, guint top,
                                const NetrelOptions *options, GError **error)
{
    NetrelSupply *supply = netrel_supply_new(network, options, error);
    return supply ? netrel_supply_report_new(supply, top) : NULL;
}

static gboolean run(const CliArgs *args, CliOutput *output, GError **error)
{
    NetrelRequirements required =
        NETREL_REQUIRE_SOURCE | NETREL_REQUIRE_FAILURE_DATA | NETREL_REQUIRE_LOADS;
    return cli_run_report(args, required, new_report, output, error);
}

const CliCommand cli_supply_command = {
    .name = "supply",
    .id = CLI_SUPPLY,
    .operands = "FILE",
    .min_operands = 1,
    .max_operands = 1,
    .formats = CLI_REPORT_FORMATS,
    .summary = "every load point, SAIDI and SAIFI, and what to fix",
    .description =
        "Reports how often and how long each load point is cut off from all sources, the\n"
        "load and energy not served, SAIFI, SAIDI, CAIDI and ASAI, and what each part\n"
        "costs the whole system. Load points are the nodes with a load or customers, or\n"
        "else all that are no source. It counts loss of connection only: no breaker\n"
        "trips, switching times, power flow or pressure.\n",
    .examples = "supply town.inp --link rate=0.15/km/y --link mttr=8h\n"
                "supply case118.m -q 0.001 --goal 99.99% -o supply.html\n"
                "supply feeders.csv -s Substation -q 0.001 --csv\n",
    .run = run,
};
