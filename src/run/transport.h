/* How one rank reaches the others: over MPI, or in tests between threads. See ranks.h. */
#pragma once

#include <glib.h>
#include <stdatomic.h>

enum {
    NR_LONGEST_MESSAGE = 1 << 20 /* bytes */
};

typedef struct {
    guint to;
    gconstpointer data;
    gsize bytes; /* 0 for no message */
} NrOutgoing;

typedef struct {
    guint from;
    gpointer data;
    gsize bytes; /* exactly those that are sent; 0 for no message */
} NrIncoming;

typedef struct NrRanks NrRanks;

/* One rank's view of them all. */
struct NrRanks {
    guint number, count;
    /* Sends one message while it receives another. Neither is longer than NR_LONGEST_MESSAGE. */
    void (*transfer)(NrRanks *ranks, NrOutgoing outgoing, NrIncoming incoming);
    gpointer transport; /* for `transfer` */
    GThread *thread;    /* the only one that may call it */
    /* This rank's share of its host, for a run whose options set no limit; or 0. */
    guint threads;
    gsize memory;

    gboolean is_busy; /* with an order */
    /* What this rank has done: products and sums in joins, times the words of a weight. */
    _Atomic guint64 products;
    guint64 bytes_sent;
};
