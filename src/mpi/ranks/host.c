#include "mpi/ranks/host.h"

#include "run/machine.h"

#include <mpi.h>
#include <sched.h>

/* How many ranks of HOST may run on some core of this one, itself included. */
static guint count_rivals(MPI_Comm host, guint n_ranks)
{
    cpu_set_t own;
    if (sched_getaffinity(0, sizeof own, &own) != 0)
        CPU_ZERO(&own);
    g_autofree cpu_set_t *all = g_new(cpu_set_t, n_ranks);
    MPI_Allgather(&own, sizeof own, MPI_BYTE, all, sizeof own, MPI_BYTE, host);
    guint rivals = 0;
    for (guint i = 0; i < n_ranks; i++) {
        CPU_AND(&all[i], &all[i], &own);
        rivals += CPU_COUNT(&all[i]) > 0;
    }
    return rivals > 0 ? rivals : MAX(1, n_ranks);
}

void host_share(NrRanks *ranks)
{
    MPI_Comm host = MPI_COMM_NULL;
    int n_ranks = 1;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &host);
    MPI_Comm_size(host, &n_ranks);
    guint threads = nr_machine_cores() / count_rivals(host, (guint)n_ranks);
    MPI_Comm_free(&host);
    ranks->threads = MAX(1, threads);
    ranks->memory = nr_machine_available_memory() / 4 * 3 / (guint)n_ranks;
}
