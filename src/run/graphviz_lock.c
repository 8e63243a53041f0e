#include "run/graphviz_lock.h"

#include <pthread.h>

/* Not a GMutex, which ThreadSanitizer cannot see. */
static pthread_mutex_t graphviz_mutex = PTHREAD_MUTEX_INITIALIZER;

void nr_graphviz_lock(void)
{
    pthread_mutex_lock(&graphviz_mutex);
}

void nr_graphviz_unlock(void)
{
    pthread_mutex_unlock(&graphviz_mutex);
}
