/* Where an evaluation keeps finished work, so that it survives a kill. */
#pragma once

#include <glib.h>

typedef struct NrStore NrStore;

/* A KEY is one word that tells the work from all other. Only the run's own thread may call these.
 */
struct NrStore {
    /* All the guint64 that have been kept under KEY, or NULL. */
    const GArray *(*recall)(NrStore *store, const char *key);
    /* Returns when the COUNT NUMBERS are safe. Errors: NETREL_ERROR_IO. */
    gboolean (*keep)(NrStore *store, const char *key, const guint64 *numbers, gsize count,
                     GError **error);
    gpointer data;
};
