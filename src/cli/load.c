#include "cli/load.h"

#include "cli/console.h"
#include "cli/process.h"

#include <netrel/capacity.h>

static gboolean set_format(NetrelBuilder *builder, const char *name, GError **error)
{
    NetrelFormat format = NETREL_FORMAT_AUTO;
    if (!netrel_format_from_name(name, &format, error))
        return FALSE;
    netrel_builder_set_format(builder, format);
    return TRUE;
}

static gboolean set_fail(NetrelBuilder *builder, const char *probability, GError **error)
{
    g_autofree char *assignment = g_strconcat("fail=", probability, NULL);
    return netrel_builder_add_default(builder, NETREL_COMPONENT_LINK, assignment, error);
}

static gboolean apply(const CliArgs *args, NetrelBuilder *builder, const CliGiven *given,
                      GError **error)
{
    const char *value = given->value;
    switch (given->id) {
    case OPT_SOURCE:
        netrel_builder_add_source(builder, value);
        return TRUE;
    case OPT_TARGET:
        netrel_builder_add_target(builder, value);
        return TRUE;
    case OPT_ALL_TERMINAL:
        netrel_builder_set_all_terminal(builder, TRUE);
        return TRUE;
    case OPT_IN_SERVICE:
        netrel_builder_put_in_service(builder, value);
        return TRUE;
    case OPT_CAN_FAIL:
        netrel_builder_set_can_fail(builder, TRUE);
        return TRUE;
    case OPT_IGNORE_COLUMN:
        netrel_builder_ignore_column(builder, value);
        return TRUE;
    case OPT_SHEET:
        netrel_builder_set_sheet(builder, value);
        return TRUE;
    case OPT_NODES_SHEET:
        netrel_builder_set_nodes_sheet(builder, value);
        return TRUE;
    case OPT_COLUMNS:
        return netrel_builder_set_columns(builder, value, error) ||
               cli_blame_option(args, given->id, error);
    case OPT_DEMAND:
        return netrel_builder_set_demand(builder, value, error) ||
               cli_blame_option(args, given->id, error);
    case OPT_DOWN:
    case OPT_UP:
        netrel_builder_add_what_if(builder, value,
                                   given->id == OPT_UP ? NETREL_WHAT_IF_UP : NETREL_WHAT_IF_DOWN);
        return TRUE;
    case OPT_DIRECTED:
        netrel_builder_set_direction(builder, NETREL_DIRECTION_DIRECTED);
        return TRUE;
    case OPT_UNDIRECTED:
        netrel_builder_set_direction(builder, NETREL_DIRECTION_UNDIRECTED);
        return TRUE;
    case OPT_MERGE_REVERSE:
        netrel_builder_set_merge_reverse(builder, TRUE);
        return TRUE;
    case OPT_FORMAT:
        return set_format(builder, value, error) || cli_blame_option(args, given->id, error);
    case OPT_ENCODING:
        return netrel_builder_set_encoding(builder, value, error) ||
               cli_blame_option(args, given->id, error);
    case OPT_FAIL:
        return set_fail(builder, value, error);
    case OPT_LINK:
        return netrel_builder_add_default(builder, NETREL_COMPONENT_LINK, value, error);
    case OPT_NODE:
        return netrel_builder_add_default(builder, NETREL_COMPONENT_NODE, value, error);
    case OPT_GROUP:
        return netrel_builder_add_default(builder, NETREL_COMPONENT_GROUP, value, error);
    case OPT_MISSION_TIME:
        return netrel_builder_set_mission_time(builder, value, error) ||
               cli_blame_option(args, given->id, error);
    default:
        return TRUE;
    }
}

/* For supply and --all-targets only the file's source could matter, and -s replaces that. A suite's
 * case may count such cuts and still need the terminals for Q. */
static gboolean ignores_file_terminals(const CliArgs *args, NetrelRequirements required)
{
    if (required & NETREL_REQUIRE_TARGET)
        return FALSE;
    gboolean to_every_node = args->command->id == CLI_SUPPLY || cli_has(args, OPT_ALL_TARGETS);
    return args->command->id == CLI_PAIRS || cli_has(args, OPT_ALL_PAIRS) ||
           (to_every_node && cli_has(args, OPT_SOURCE));
}

/* Standard input can be read only once, so a table in the same file takes the same CONTENTS. */
static gboolean load_node_table(const CliArgs *args, NetrelBuilder *builder, const char *path,
                                GBytes *contents, GError **error)
{
    const char *given = cli_value(args, OPT_NODES);
    if (!given && !cli_has(args, OPT_NODES_SHEET))
        return TRUE;
    if (!given || g_str_equal(given, path))
        return netrel_builder_load_node_table(builder, contents, path, error);
    g_autofree char *table_path = args->folder && !g_path_is_absolute(given)
                                      ? g_build_filename(args->folder, given, NULL)
                                      : g_strdup(given);
    g_autoptr(GBytes) table = netrel_read_file(table_path, error);
    return table && netrel_builder_load_node_table(builder, table, table_path, error);
}

static void add_suggestion(const CliArgs *args, const char *options, GError *error)
{
    g_autofree char *cause = error->message;
    g_autofree char *line = cli_command_line(args);
    error->message = args->command->id == CLI_CASE
                         ? g_strdup_printf("%s; for example, add %s", cause, options)
                         : g_strdup_printf("%s; for example: %s %s", cause, line, options);
}

NetrelNetwork *cli_load_path(const CliArgs *args, const char *path, NetrelRequirements required,
                             NetrelWarningFunc warn, gpointer warn_data, GError **error)
{
    g_autoptr(NetrelBuilder) builder = netrel_builder_new();
    netrel_builder_set_warning_func(builder, warn, warn_data);
    netrel_builder_set_ignore_file_terminals(builder, ignores_file_terminals(args, required));
    netrel_builder_set_keep_fields(builder, args->command->id == CLI_CONVERT);
    for (guint i = 0; i < args->given->len; i++)
        if (!apply(args, builder, &g_array_index(args->given, CliGiven, i), error))
            return NULL;
    g_autoptr(GBytes) contents = netrel_read_file(path, error);
    const gboolean is_loaded = contents &&
                               netrel_builder_load_bytes(builder, contents, path, error) &&
                               load_node_table(args, builder, path, contents, error);
    NetrelNetwork *network = is_loaded ? netrel_builder_finish(builder, required, error) : NULL;
    if (!network && netrel_builder_suggestion(builder))
        add_suggestion(args, netrel_builder_suggestion(builder), *error);
    g_autofree char *shortfall = network ? netrel_demand_warning(network) : NULL;
    if (shortfall && warn)
        warn(shortfall, warn_data);
    return network;
}

/* Bounds so far are worth printing, and a streamed JSON object must be closed. */
static gboolean prints_after_interrupt(const CliArgs *args)
{
    return cli_has(args, OPT_BOUNDS) || args->auto_accuracy ||
           ((args->command->id & (CLI_CUTS | CLI_PATHS | CLI_FORMULA)) &&
            args->format == CLI_FORMAT_JSON && !cli_has(args, OPT_COUNT));
}

NetrelNetwork *cli_load_network(const CliArgs *args, NetrelRequirements required, GError **error)
{
    NetrelNetwork *network =
        cli_load_path(args, args->operands->pdata[0], required, cli_warn, NULL, error);
    if (network && prints_after_interrupt(args))
        netrel_options_set_cancellable(args->options, cli_catch_interrupt());
    return network;
}

NetrelCutQuery *cli_cut_query(const CliArgs *args)
{
    NetrelCutQuery *query = netrel_cut_query_new();
    if (cli_has(args, OPT_ALL_PAIRS))
        netrel_cut_query_set_scope(query, NETREL_CUTS_OF_ALL_PAIRS);
    if (cli_has(args, OPT_ALL_TARGETS))
        netrel_cut_query_set_scope(query, NETREL_CUTS_OF_ALL_TARGETS);
    netrel_cut_query_set_max_order(query, args->max_order);
    netrel_cut_query_set_top(query, args->top);
    return query;
}

NetrelRequirements cli_cut_requirements(const CliArgs *args)
{
    NetrelRequirements required =
        cli_has(args, OPT_TOP) ? NETREL_REQUIRE_FAILURE_DATA : NETREL_REQUIRE_NOTHING;
    if (cli_has(args, OPT_ALL_PAIRS))
        return required;
    required |= NETREL_REQUIRE_SOURCE;
    return cli_has(args, OPT_ALL_TARGETS) ? required : required | NETREL_REQUIRE_TARGET;
}
