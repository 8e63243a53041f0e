#include "mpi/ranks/world.h"

#include "mpi/ranks/host.h"

#include <mpi.h>
#include <sched.h>

/* MPI's own waits spin, which takes the core from a rank that has work. So a rank yields at first,
 * and then naps for a share of what it has waited. In microseconds. */
enum {
    TIME_TO_YIELD = 300,
    NAPS_IN_A_WAIT = 16,
    LONGEST_NAP = 2000,
    /* A long message arrives in pieces, each of which takes a test. */
    TESTS_BETWEEN_NAPS = 16,
};

static gboolean are_done(MPI_Request *requests)
{
    int done = 0;
    for (guint test = 0; test < TESTS_BETWEEN_NAPS && !done; test++)
        MPI_Testall(2, requests, &done, MPI_STATUSES_IGNORE);
    return done;
}

static void transfer(NrRanks *ranks G_GNUC_UNUSED, NrOutgoing outgoing, NrIncoming incoming)
{
    MPI_Request requests[] = {MPI_REQUEST_NULL, MPI_REQUEST_NULL};
    if (incoming.bytes > 0)
        MPI_Irecv(incoming.data, (int)incoming.bytes, MPI_BYTE, (int)incoming.from, 0,
                  MPI_COMM_WORLD, &requests[0]);
    if (outgoing.bytes > 0)
        MPI_Isend(outgoing.data, (int)outgoing.bytes, MPI_BYTE, (int)outgoing.to, 0, MPI_COMM_WORLD,
                  &requests[1]);
    for (gint64 start = g_get_monotonic_time(); !are_done(requests);) {
        gint64 waited = g_get_monotonic_time() - start;
        if (waited < TIME_TO_YIELD)
            sched_yield();
        else
            g_usleep((gulong)MIN(waited / NAPS_IN_A_WAIT, LONGEST_NAP));
    }
}

void world_join(int *argc, char ***argv, NrRanks *ranks)
{
    int provided = 0, number = 0, count = 0;
    MPI_Init_thread(argc, argv, MPI_THREAD_FUNNELED, &provided);
    g_assert(provided >= MPI_THREAD_FUNNELED);
    MPI_Comm_rank(MPI_COMM_WORLD, &number);
    MPI_Comm_size(MPI_COMM_WORLD, &count);
    *ranks = (NrRanks){(guint)number, (guint)count, transfer, .thread = g_thread_self()};
    host_share(ranks);
}

void world_leave(void)
{
    MPI_Finalize();
}
