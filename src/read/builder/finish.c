#include "read/builder/finish.h"

static gboolean finish_elements(NetrelBuilder *builder, GError **error)
{
    if (builder->has_late_setting)
        return nr_input_error(
            error, "the format or the encoding was set after the file was loaded; set it before");
    g_auto(NrFailureCache) cache;
    nr_failure_cache_init(&cache, builder);
    nr_doubt_reactive_power(builder);
    if (!nr_finish_nodes(builder, &cache, error))
        return FALSE;
    nr_settle_directions(builder);
    return nr_finish_links(builder, &cache, error) && nr_finish_groups(builder, &cache, error);
}

static void apply_mission_time(NetrelBuilder *builder)
{
    NetrelNetwork *network = builder->network;
    if (!builder->mission_seconds)
        return;
    for (guint i = 0; i < network->components->len && !network->mission_seconds; i++) {
        const NrFailure *failure =
            g_array_index(network->components, NrComponent, i).element->failure;
        if (failure && failure->rounded)
            network->mission_seconds = builder->mission_seconds;
    }
    if (!network->mission_seconds)
        nr_builder_warn(builder, 0,
                        "--mission-time applies to nothing: it is for parts that have a rate or an "
                        "mttf, and no mttr");
}

NetrelNetwork *netrel_builder_finish(NetrelBuilder *builder, NetrelRequirements required,
                                     GError **error)
{
    g_return_val_if_fail(builder->network, NULL);
    if (!finish_elements(builder, error) || !nr_finish_terminals(builder, required, error) ||
        !nr_finish_components(builder, error))
        return NULL;
    /* First, since a misspelt {attribute} is often why data is missing. */
    nr_warn_of_unused_defaults(builder);
    if (required & NETREL_REQUIRE_FAILURE_DATA && !nr_require_failure_data(builder, error))
        return NULL;
    apply_mission_time(builder);
    if (builder->warn)
        nr_warn_of_likely_mistakes(builder);
    builder->network->data_origin = nr_describe_data_origin(builder);
    builder->network->unread_keys = nr_list_unread_keys(builder);
    return g_steal_pointer(&builder->network);
}
