#include "mpi/ranks/rank.h"

#include "mpi/ranks/host.h"

#include <mpi.h>
#include <string.h>

/* In microseconds. Naps grow while nothing happens. */
enum {
    SHORTEST_NAP = 50,
    LONGEST_NAP = 4000
};

typedef struct {
    MPI_Request request;
    char *text;
} Parcel;

static void run_task(gpointer task, gpointer data)
{
    Rank *rank = data;
    g_autofree char *owned = task;
    g_async_queue_push(rank->answers, task_run(owned, rank->allowance, rank->cancellable));
}

Rank *rank_join(int *argc, char ***argv)
{
    int provided = 0, number = 0, count = 0;
    MPI_Init_thread(argc, argv, MPI_THREAD_FUNNELED, &provided);
    g_assert(provided >= MPI_THREAD_FUNNELED);
    MPI_Comm_rank(MPI_COMM_WORLD, &number);
    MPI_Comm_size(MPI_COMM_WORLD, &count);
    Rank *rank = g_new(Rank, 1);
    *rank = (Rank){
        .number = (guint)number,
        .count = (guint)count,
        .allowance = host_share(),
        .threads = g_new(guint, (guint)count),
        .cancellable = g_cancellable_new(),
        .pool = g_thread_pool_new(run_task, rank, -1, FALSE, NULL),
        .answers = g_async_queue_new(),
        .outbox = g_array_new(FALSE, FALSE, sizeof(Parcel)),
    };
    MPI_Allgather(&rank->allowance.threads, 1, MPI_UNSIGNED, rank->threads, 1, MPI_UNSIGNED,
                  MPI_COMM_WORLD);
    return rank;
}

static void clear_outbox(Rank *rank)
{
    for (guint i = rank->outbox->len; i-- > 0;) {
        Parcel *parcel = &g_array_index(rank->outbox, Parcel, i);
        int sent = 0;
        MPI_Test(&parcel->request, &sent, MPI_STATUS_IGNORE);
        if (sent) {
            g_free(parcel->text);
            g_array_remove_index_fast(rank->outbox, i);
        }
    }
}

void rank_leave(Rank *rank)
{
    for (clear_outbox(rank); rank->outbox->len > 0; clear_outbox(rank))
        g_usleep(SHORTEST_NAP);
    g_thread_pool_free(rank->pool, FALSE, TRUE);
    g_array_unref(rank->outbox);
    g_async_queue_unref(rank->answers);
    g_object_unref(rank->cancellable);
    g_free(rank->threads);
    g_free(rank);
    MPI_Finalize();
}

void rank_send(Rank *rank, guint to, LetterKind kind, char *text)
{
    gsize size = strlen(text) + 1;
    g_assert(size <= G_MAXINT);
    Parcel parcel = {MPI_REQUEST_NULL, text};
    MPI_Isend(text, (int)size, MPI_CHAR, (int)to, (int)kind, MPI_COMM_WORLD, &parcel.request);
    g_array_append_val(rank->outbox, parcel);
}

static gboolean receive(Letter *letter)
{
    int arrived = 0, size = 0;
    MPI_Status status;
    /* Open MPI takes in new messages only after a probe has missed. */
    for (guint probe = 0; probe < 2 && !arrived; probe++)
        MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &arrived, &status);
    if (!arrived)
        return FALSE;
    MPI_Get_count(&status, MPI_CHAR, &size);
    *letter = (Letter){(LetterKind)status.MPI_TAG, (guint)status.MPI_SOURCE, g_malloc((gsize)size)};
    MPI_Recv(letter->text, size, MPI_CHAR, status.MPI_SOURCE, status.MPI_TAG, MPI_COMM_WORLD,
             MPI_STATUS_IGNORE);
    return TRUE;
}

/* FALSE when the letter is for the caller. */
static gboolean obey(Rank *rank, const Letter *letter)
{
    if (letter->kind == LETTER_TASK) {
        g_thread_pool_push(rank->pool, letter->text, NULL);
    } else if (letter->kind == LETTER_CANCEL) {
        g_cancellable_cancel(rank->cancellable);
        g_free(letter->text);
    }
    return letter->kind == LETTER_TASK || letter->kind == LETTER_CANCEL;
}

gboolean rank_wait(Rank *rank, gint64 patience_microseconds, Letter *letter)
{
    gint64 deadline = g_get_monotonic_time() + patience_microseconds;
    for (guint64 nap = SHORTEST_NAP; g_get_monotonic_time() < deadline;) {
        clear_outbox(rank);
        for (; receive(letter); nap = SHORTEST_NAP)
            if (!obey(rank, letter))
                return TRUE;
        char *answer = g_async_queue_timeout_pop(rank->answers, nap);
        if (answer && rank->number == 0) {
            *letter = (Letter){LETTER_ANSWER, 0, answer};
            return TRUE;
        }
        if (answer)
            rank_send(rank, 0, LETTER_ANSWER, answer);
        nap = answer ? SHORTEST_NAP : MIN(2 * nap, LONGEST_NAP);
    }
    return FALSE;
}
