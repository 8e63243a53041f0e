/* Ranks that are threads of this process, so that they need no MPI. A message is not buffered: its
 * sender waits for the receiver, as MPI may make it do. */
#pragma once

#include "run/transport.h"

typedef struct ThreadRanks ThreadRanks;

/* The caller is rank 0, and the others serve it. Each has one thread, and MEMORY unless that is 0.
 */
ThreadRanks *thread_ranks_new(guint count, gsize memory);
/* Lets the other ranks finish. Only then may their counts be read. */
void thread_ranks_dismiss(ThreadRanks *team);
void thread_ranks_free(ThreadRanks *team);

NrRanks *thread_rank(ThreadRanks *team, guint number);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(ThreadRanks, thread_ranks_free)
