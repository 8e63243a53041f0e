#include "cli/message.h"

#include <netrel/error.h>

gboolean cli_refuse(GError **error, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    g_propagate_error(error, g_error_new_valist(NETREL_ERROR, NETREL_ERROR_INPUT, format, values));
    va_end(values);
    return FALSE;
}

char *cli_list_words(const GPtrArray *words, const char *conjunction)
{
    GString *list = g_string_new(NULL);
    for (guint i = 0; i < words->len; i++) {
        if (i > 0 && i + 1 == words->len)
            g_string_append_printf(list, " %s ", conjunction);
        else if (i > 0)
            g_string_append(list, ", ");
        g_string_append(list, words->pdata[i]);
    }
    return g_string_free(list, FALSE);
}
