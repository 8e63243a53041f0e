#include "fuzz/fuzz.h"

#include "support/describe.h"

#include <netrel/export.h>
#include <string.h>

enum {
    MAX_MESSAGE_BYTES = 4000
};

void fuzz_check_message(const char *message)
{
    g_assert_true(g_utf8_validate(message, -1, NULL));
    g_assert_cmpuint(strlen(message), <, MAX_MESSAGE_BYTES);
    for (const char *at = message; *at; at = g_utf8_next_char(at))
        g_assert_false(g_unichar_iscntrl(g_utf8_get_char(at)));
}

static void on_warning(const char *message, gpointer changes_network)
{
    fuzz_check_message(message);
    if (changes_network && !g_str_has_prefix(message, "only what netrel reads"))
        *(gboolean *)changes_network = TRUE;
}

static NetrelNetwork *load(GBytes *contents, NetrelFormat format, NetrelRequirements required,
                           gboolean merge, GError **error)
{
    g_autoptr(NetrelBuilder) builder = netrel_builder_new();
    netrel_builder_set_warning_func(builder, on_warning, NULL);
    netrel_builder_set_format(builder, format);
    netrel_builder_set_merge_reverse(builder, merge);
    netrel_builder_set_keep_fields(builder, TRUE);
    return netrel_builder_load_bytes(builder, contents, "fuzz", error)
               ? netrel_builder_finish(builder, required, error)
               : NULL;
}

static void check_round_trip(const NetrelNetwork *network, NetrelFormat format)
{
    gboolean is_lossy = FALSE;
    g_autoptr(GBytes) written = netrel_export(network, format, on_warning, &is_lossy, NULL);
    if (is_lossy)
        return;
    g_autoptr(GError) error = NULL;
    g_autoptr(NetrelNetwork) again = load(written, format, NETREL_REQUIRE_NOTHING, FALSE, &error);
    g_assert_no_error(error);
    g_autofree char *before = describe_network(network);
    g_autofree char *after = describe_network(again);
    g_assert_cmpstr(before, ==, after);
}

static void check_refusal(const GError *error)
{
    g_assert_true(g_str_has_prefix(error->message, "fuzz"));
    fuzz_check_message(error->message);
}

void fuzz_node_table(GBytes *contents)
{
    g_autoptr(NetrelBuilder) builder = netrel_builder_new();
    g_autoptr(GError) error = NULL;
    netrel_builder_set_warning_func(builder, on_warning, NULL);
    netrel_builder_add_edge(builder, "a", "Bonn", NULL, NULL);
    g_autoptr(NetrelNetwork) network =
        netrel_builder_load_node_table(builder, contents, "fuzz", &error)
            ? netrel_builder_finish(builder, NETREL_REQUIRE_LOADS, &error)
            : NULL;
    if (network)
        check_round_trip(network, NETREL_FORMAT_REL);
    else
        check_refusal(error);
}

void fuzz_load(GBytes *contents, NetrelFormat format)
{
    static const NetrelFormat written[] = {NETREL_FORMAT_REL, NETREL_FORMAT_CSV, NETREL_FORMAT_DOT,
                                           NETREL_FORMAT_GRAPHML};
    const gsize size = g_bytes_get_size(contents);
    g_autoptr(GError) error = NULL;
    /* The size varies the settings, so that every input stays a plain file. */
    g_autoptr(NetrelNetwork) network =
        load(contents, format, size % 3 ? NETREL_REQUIRE_NOTHING : NETREL_REQUIRE_FAILURE_DATA,
             size % 5 == 0, &error);
    if (network)
        check_round_trip(network, written[size % G_N_ELEMENTS(written)]);
    else
        check_refusal(error);
}
