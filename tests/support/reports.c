#include "support/reports.h"

#include <netrel/quantity.h>

NetrelNetwork *network_built_by(NetrelBuilder *builder, const char *text)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    NetrelNetwork *network =
        netrel_builder_load_bytes(builder, bytes, "net.rel", &error)
            ? netrel_builder_finish(builder, NETREL_REQUIRE_ALL | NETREL_REQUIRE_LOADS, &error)
            : NULL;
    netrel_builder_free(builder);
    ck_assert_msg(network != NULL, "%s\n%.1500s", error ? error->message : "", text);
    return network;
}

NetrelNetwork *network_from_text(const char *text)
{
    return network_built_by(netrel_builder_new(), text);
}

char *chain_text(guint count, const char *data)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, "source 0\ntarget %u\n", count);
    for (guint link = 0; link < count; link++)
        g_string_append_printf(text, "edge %u %u %s\n", link, link + 1, data);
    return g_string_free(text, FALSE);
}

char *render_report(NetrelReport *report, const char *goal, NetrelReportFormat format)
{
    mpq_t availability;
    mpq_init(availability);
    ck_assert(!goal || netrel_parse_number(goal, availability, NULL));
    netrel_report_set_goal(report, goal ? availability : NULL);
    mpq_clear(availability);
    g_autoptr(GError) error = NULL;
    char *text = netrel_report_render(report, format, &error);
    ck_assert_msg(text != NULL, "%s", error ? error->message : "");
    ck_assert(g_utf8_validate(text, -1, NULL));
    return text;
}

char *render_network(const NetrelNetwork *network, const NetrelOptions *options,
                     NetrelReportFormat format)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(NetrelReport) report = netrel_report_new(network, 20, options, &error);
    ck_assert_msg(report != NULL, "%s", error ? error->message : "");
    return render_report(report, NULL, format);
}

char *render_text(const char *text, const NetrelOptions *options, NetrelReportFormat format)
{
    g_autoptr(NetrelNetwork) network = network_from_text(text);
    return render_network(network, options, format);
}

NetrelOptions *options_with_bounds(gulong parts)
{
    NetrelOptions *options = netrel_options_new();
    mpq_t gap;
    mpq_init(gap);
    mpq_set_ui(gap, 1, parts);
    netrel_options_set_bounds(options, gap);
    mpq_clear(gap);
    return options;
}
