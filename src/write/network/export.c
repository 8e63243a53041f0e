#include "write/network/export.h"

#include "base/message.h"

void nr_export_warn(const NrExport *export, const char *format, ...)
{
    if (!export->warn)
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    export->warn(message, export->warn_data);
}

/* No format can escape these, XML forbids most, and a terminal would obey them: controls, and the
 * marks that reverse the direction of text. */
static gboolean is_unwritable(gunichar character)
{
    return (character < ' ' && character != '\n') || (character >= 0x7f && character < 0xa0) ||
           (character >= 0x202a && character <= 0x202e) ||
           (character >= 0x2066 && character <= 0x2069) || character == 0xfffe ||
           character == 0xffff;
}

static GBytes *spell_out_controls(const NrExport *export)
{
    const char *copied = export->out->str;
    GString *clean = g_string_sized_new(export->out->len);
    for (const char *at = copied; *at; at = g_utf8_next_char(at)) {
        const gunichar character = (guchar)*at < 0x80 ? (gunichar)*at : g_utf8_get_char(at);
        if (!is_unwritable(character))
            continue;
        g_string_append_len(clean, copied, at - copied);
        g_string_append_printf(clean, "[U+%04X]", character);
        copied = g_utf8_next_char(at);
    }
    if (copied != export->out->str)
        nr_export_warn(export, "control characters in names are written out, as in [U+001B]");
    return g_string_free_to_bytes(g_string_append(clean, copied));
}

GBytes *netrel_export(const NetrelNetwork *network, NetrelFormat format, NetrelWarningFunc warn,
                      gpointer user_data, GError **error)
{
    static void (*const writers[])(const NrExport *) = {[NETREL_FORMAT_REL] = nr_write_rel,
                                                        [NETREL_FORMAT_CSV] = nr_write_csv,
                                                        [NETREL_FORMAT_GRAPHML] = nr_write_graphml,
                                                        [NETREL_FORMAT_DOT] = nr_write_dot};
    if (format >= G_N_ELEMENTS(writers) || !writers[format]) {
        nr_input_error(error, "that format cannot be written; choose rel, csv, dot or graphml");
        return NULL;
    }
    g_autoptr(GString) out = g_string_new(NULL);
    g_autoptr(GHashTable) spellings =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    const gboolean keeps_ids = format == NETREL_FORMAT_DOT || format == NETREL_FORMAT_GRAPHML;
    g_autoptr(NrPool) other_names = nr_pool_new();
    const NrExport export = {network, out, warn, user_data, keeps_ids, spellings, other_names};
    nr_name_other_fields(&export);
    writers[format](&export);
    if (network->mission_seconds)
        nr_export_warn(&export, "a file cannot hold the mission time, so the rates are written as "
                                "they are; give --mission-time again when you read it");
    if (network->unread_keys)
        nr_export_warn(&export, "only what netrel reads is written, and not %s",
                       network->unread_keys);
    return spell_out_controls(&export);
}
