#include "write/name_table.h"

void nr_name_table_init(NrNameTable *table, const NetrelNetwork *network, guint count,
                        NrNameFunc name_of, NrEscapeFunc escape, const char *separator)
{
    GString *text = g_string_new(NULL);
    table->count = count;
    table->start = g_new(gsize, count + 1);
    for (guint i = 0; i < count; i++) {
        table->start[i] = text->len;
        escape(text, name_of(network, i));
        g_string_append(text, separator);
    }
    table->start[count] = text->len;
    g_string_append_printf(text, "%*s", NR_NAME_BLOCK, "");
    table->text = g_string_free(text, FALSE);
}

void nr_name_table_clear(NrNameTable *table)
{
    g_free(table->text);
    g_free(table->start);
}
