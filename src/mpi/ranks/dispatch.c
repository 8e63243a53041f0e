#include "mpi/ranks/dispatch.h"

#include "mpi/checkpoint.h"

enum {
    CHECK_MICROSECONDS = G_USEC_PER_SEC / 20
};

typedef struct {
    Rank *rank;
    Job *job;
    guint next, running, done;
    gboolean side_by_side; /* each thread of a rank takes slices of its own */
    GError *error;         /* the first */
} Dispatcher;

static guint threads_of(const Dispatcher *dispatcher, guint rank)
{
    guint asked = nr_run_options(dispatcher->job->run)->threads;
    return asked ? asked : dispatcher->rank->threads[rank];
}

static guint lanes_of(const Dispatcher *dispatcher, guint rank)
{
    return dispatcher->side_by_side ? threads_of(dispatcher, rank) : 1;
}

/* Many small passes keep threads busier side by side, which is how `netrel pairs` runs them too. */
static gboolean has_a_source_for_each_thread(const Dispatcher *dispatcher)
{
    guint64 threads = 0;
    for (guint rank = 0; rank < dispatcher->rank->count; rank++)
        threads += threads_of(dispatcher, rank);
    return dispatcher->job->pairing.n_shares >= threads;
}

static void hand_out(Dispatcher *dispatcher, guint to)
{
    const GPtrArray *results = dispatcher->job->results;
    while (dispatcher->next < results->len && results->pdata[dispatcher->next])
        dispatcher->next++;
    if (dispatcher->error || dispatcher->next == results->len)
        return;
    rank_send(dispatcher->rank, to, LETTER_TASK,
              task_new(dispatcher->job, dispatcher->next++, lanes_of(dispatcher, to)));
    dispatcher->running++;
}

/* Takes over ERROR. */
static void give_up(Dispatcher *dispatcher, GError *error)
{
    if (dispatcher->error) {
        g_error_free(error);
        return;
    }
    dispatcher->error = error;
    for (guint rank = 0; rank < dispatcher->rank->count; rank++)
        rank_send(dispatcher->rank, rank, LETTER_CANCEL, g_strdup(""));
}

static gboolean take_answer(Dispatcher *dispatcher, Letter letter, GError **error)
{
    g_autofree char *answer = letter.text;
    guint slice = 0;
    dispatcher->running--;
    if (!task_take_answer(dispatcher->job, answer, &slice, error))
        return FALSE;
    dispatcher->done++;
    /* Before the save, so that the rank does not wait for the disk. */
    hand_out(dispatcher, letter.from);
    return checkpoint_save(dispatcher->job, slice, error);
}

gboolean dispatch(Rank *rank, Job *job, GError **error)
{
    Dispatcher dispatcher = {.rank = rank, .job = job, .done = job_count_done(job)};
    dispatcher.side_by_side = has_a_source_for_each_thread(&dispatcher);
    for (guint to = 0; to < rank->count; to++)
        for (guint lane = 0; lane < lanes_of(&dispatcher, to); lane++)
            hand_out(&dispatcher, to);
    while (dispatcher.running > 0) {
        GError *failure = NULL;
        Letter letter;
        if (rank_wait(rank, CHECK_MICROSECONDS, &letter) &&
            !take_answer(&dispatcher, letter, &failure))
            give_up(&dispatcher, g_steal_pointer(&failure));
        if (dispatcher.running > 0 && !nr_run_check(job->run, &failure))
            give_up(&dispatcher, failure);
        nr_run_progress(job->run, "evaluating slices", (double)dispatcher.done / job->slices->len);
    }
    if (dispatcher.error)
        g_propagate_error(error, dispatcher.error);
    return !dispatcher.error;
}
