#include "model/graphviz_lock.h"

#include <glib.h>

static GMutex graphviz_mutex;

void nr_graphviz_lock(void)
{
    g_mutex_lock(&graphviz_mutex);
}

void nr_graphviz_unlock(void)
{
    g_mutex_unlock(&graphviz_mutex);
}
