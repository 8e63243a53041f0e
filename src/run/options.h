/* The inside of the public options. */
#pragma once

#include <netrel/options.h>

struct NetrelOptions {
    NetrelMethod method;
    gboolean verify;
    gboolean auto_accuracy;
    gboolean use_float;
    gboolean bounded;
    mpq_t gap;
    guint threads;
    guint64 max_memory;
    double timeout;
    GCancellable *cancellable;
    NetrelProgressFunc progress_func;
    gpointer progress_data;

    struct NrRanks *ranks; /* borrowed, and may be NULL; see ranks.h */
    struct NrStore *store; /* likewise; see store.h */
    /* For tests: even the smallest networks are taken in residues, in tasks and on all ranks. */
    gboolean low_thresholds;
};

struct NetrelProgress {
    const char *stage;
    double fraction;
    mpq_srcptr lower, upper;
};
