#include "cli/command.h"

#include "cli/message.h"

char *cli_command_names(const CliCommand *const *commands, guint set, const char *conjunction)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (; *commands; commands++)
        if ((*commands)->id & set)
            g_ptr_array_add(names, (gpointer)(*commands)->name);
    return cli_list_words(names, conjunction);
}
