#include "cli/commands/commands.h"

#include <netrel/error.h>

static void advise(GError *error)
{
    if (!g_error_matches(error, NETREL_ERROR, NETREL_ERROR_TOO_LARGE) &&
        !g_error_matches(error, NETREL_ERROR, NETREL_ERROR_MEMORY) &&
        !g_error_matches(error, NETREL_ERROR, NETREL_ERROR_TIMEOUT))
        return;
    g_autofree char *cause = error->message;
    error->message = g_strconcat(
        cause, "; for the leading term, count the smallest cuts with cuts --count --max-order K",
        NULL);
}

static gboolean run(const CliArgs *args, CliOutput *output, GError **error)
{
    g_autoptr(NetrelNetwork) network =
        cli_load_network(args, NETREL_REQUIRE_SOURCE | NETREL_REQUIRE_TARGET, error);
    if (!network)
        return FALSE;
    g_autoptr(NetrelPolynomial) polynomial = netrel_polynomial_new(network, args->options, error);
    if (!polynomial) {
        advise(*error);
        return FALSE;
    }
    return netrel_write_polynomial(network, polynomial, cli_write_flags(args), cli_output_write,
                                   output, error);
}

const CliCommand cli_polynomial_command = {
    .name = "polynomial",
    .id = CLI_POLYNOMIAL,
    .operands = "FILE",
    .min_operands = 1,
    .max_operands = 1,
    .formats = CLI_FORMAT_TEXT | CLI_FORMAT_JSON | CLI_FORMAT_CSV,
    .summary = "Q as a polynomial in one q",
    .description =
        "Gives Q exactly as a polynomial in q, where every component fails with the same\n"
        "probability q, and for each k how many sets of k failed components cut a target\n"
        "off. It needs no failure data. Text shows the leading terms of a long one.\n",
    .examples = "polynomial bridge.rel\n"
                "polynomial backbone.gml --all-terminal -o polynomial.csv\n",
    .run = run,
};
