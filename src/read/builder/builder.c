/* The builder's life, its settings and its messages. */
#include "read/builder/builder.h"

#include "read/builder/defaults.h"

#include <string.h>

enum {
    WARNINGS_OF_A_KIND = 5
};

static GArray *mentions_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(NrMention));
}

NetrelBuilder *netrel_builder_new(void)
{
    NetrelBuilder *builder = g_new0(NetrelBuilder, 1);
    builder->network = nr_network_new();
    builder->warning_counts = g_hash_table_new(NULL, NULL);
    builder->defaults = g_array_new(FALSE, FALSE, sizeof(NrDefault));
    g_array_set_clear_func(builder->defaults, (GDestroyNotify)nr_default_clear);
    builder->terminals = mentions_new();
    builder->file_terminals = mentions_new();
    builder->what_ifs = mentions_new();
    builder->members = mentions_new();
    builder->key_names = nr_pool_new();
    builder->texts = nr_pool_new();
    nr_pool_add(builder->texts, "", 0);
    builder->keys = g_array_new(FALSE, FALSE, sizeof(NrKey));
    g_array_set_clear_func(builder->keys, (GDestroyNotify)nr_key_clear);
    builder->attributes = g_array_new(FALSE, FALSE, sizeof(NrAttribute));
    g_array_set_size(builder->attributes, 1);
    builder->scratch = g_string_new(NULL);
    builder->link_owners = g_array_new(FALSE, FALSE, sizeof(guint));
    builder->alias_owners = g_array_new(FALSE, FALSE, sizeof(guint));
    return builder;
}

void netrel_builder_free(NetrelBuilder *builder)
{
    if (!builder)
        return;
    netrel_network_unref(builder->network);
    g_hash_table_unref(builder->warning_counts);
    g_free(builder->encoding);
    g_array_unref(builder->defaults);
    g_array_unref(builder->terminals);
    g_array_unref(builder->file_terminals);
    g_array_unref(builder->what_ifs);
    g_array_unref(builder->members);
    g_free(builder->shown_file_name);
    nr_pool_free(builder->key_names);
    nr_pool_free(builder->texts);
    g_array_unref(builder->keys);
    g_array_unref(builder->attributes);
    g_string_free(builder->scratch, TRUE);
    g_array_unref(builder->link_owners);
    nr_pool_free(builder->aliases);
    g_array_unref(builder->alias_owners);
    g_free(builder);
}

void netrel_builder_set_warning_func(NetrelBuilder *builder, NetrelWarningFunc func,
                                     gpointer user_data)
{
    builder->warn = func;
    builder->warn_data = user_data;
}

void netrel_builder_set_format(NetrelBuilder *builder, NetrelFormat format)
{
    if (builder->network->contents)
        builder->has_late_setting = TRUE;
    else
        builder->format = format;
}

gboolean netrel_builder_set_encoding(NetrelBuilder *builder, const char *encoding, GError **error)
{
    g_autofree char *nothing = g_convert("", 0, "UTF-8", encoding, NULL, NULL, NULL);
    if (!nothing || !*encoding)
        return nr_input_error(error, "unknown encoding '%s'; name one such as windows-1250",
                              NR_SHOW(encoding));
    builder->has_late_setting |= builder->network->contents != NULL;
    g_free(builder->encoding);
    builder->encoding = g_strdup(encoding);
    return TRUE;
}

void netrel_builder_set_direction(NetrelBuilder *builder, NetrelDirection direction)
{
    builder->direction = direction;
}

void netrel_builder_set_merge_reverse(NetrelBuilder *builder, gboolean merge)
{
    builder->merge_reverse = merge;
}

void netrel_builder_set_ignore_file_terminals(NetrelBuilder *builder, gboolean ignore)
{
    builder->ignore_file_terminals = ignore;
}

void netrel_builder_add_source(NetrelBuilder *builder, const char *node)
{
    nr_builder_mention(builder, builder->terminals, node, strlen(node), 0, NR_TERMINAL_SOURCE);
}

void netrel_builder_set_target(NetrelBuilder *builder, const char *node)
{
    for (guint i = builder->terminals->len; i-- > 0;)
        if (g_array_index(builder->terminals, NrMention, i).detail == NR_TERMINAL_TARGET)
            g_array_remove_index(builder->terminals, i);
    nr_builder_mention(builder, builder->terminals, node, strlen(node), 0, NR_TERMINAL_TARGET);
}

void netrel_builder_add_what_if(NetrelBuilder *builder, const char *name, NetrelWhatIf what_if)
{
    nr_builder_mention(builder, builder->what_ifs, name, strlen(name), 0, what_if);
}

gboolean netrel_builder_set_mission_time(NetrelBuilder *builder, const char *duration,
                                         GError **error)
{
    mpq_ptr seconds = nr_failure_number(builder->network->failures);
    builder->mission_seconds = seconds;
    return netrel_parse_duration(duration, seconds, error);
}

static char *place_of(const NetrelBuilder *builder, guint line)
{
    if (!builder->shown_file_name)
        return g_strdup("");
    return line ? g_strdup_printf("%s:%u: ", builder->shown_file_name, line)
                : g_strdup_printf("%s: ", builder->shown_file_name);
}

gboolean nr_builder_locate(const NetrelBuilder *builder, guint line, GError **error)
{
    g_autofree char *place = place_of(builder, line);
    g_prefix_error(error, "%s", place);
    return FALSE;
}

gboolean nr_builder_refuse(const NetrelBuilder *builder, guint line, GError **error,
                           const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    nr_input_error(error, "%s", message);
    return nr_builder_locate(builder, line, error);
}

gboolean nr_builder_refuse_nesting(const NetrelBuilder *builder, guint line, GError **error)
{
    nr_limit_error(error, "the nesting is past the limit of %d levels; flatten the file",
                   NR_MAX_NESTING);
    return nr_builder_locate(builder, line, error);
}

gboolean nr_builder_refuse_link_count(const NetrelBuilder *builder, guint line, GError **error)
{
    nr_limit_error(error, "the network is past the limit of 1,000,000 links; keep only the "
                          "part that can connect the terminals");
    return nr_builder_locate(builder, line, error);
}

void nr_builder_warn(NetrelBuilder *builder, guint line, const char *format, ...)
{
    const guint count = GPOINTER_TO_UINT(g_hash_table_lookup(builder->warning_counts, format)) + 1;
    if (!builder->warn || count > WARNINGS_OF_A_KIND + 1)
        return;
    g_hash_table_insert(builder->warning_counts, (gpointer)format, GUINT_TO_POINTER(count));
    g_autofree char *place = place_of(builder, line);
    g_autoptr(GString) message = g_string_new(place);
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(message, format, arguments);
    va_end(arguments);
    if (count > WARNINGS_OF_A_KIND)
        g_string_append(message, " (any more such warnings are left out)");
    builder->warn(message->str, builder->warn_data);
}
