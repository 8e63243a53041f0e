/* On POSIX threads, because ThreadSanitizer cannot see GLib's locks, and because a GThreadPool
 * has no cheap way to wait for a batch. */
#include "run/workers.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

/* Batches follow each other faster than a sleeping thread wakes, so a waiter yields for a while. */
enum {
    YIELDS_BEFORE_SLEEP = 400,
    STACK_BYTES = 1 << 20
};

typedef struct {
    NrWorkers *team;
    guint number;
    pthread_t thread;
} Helper;

struct NrWorkers {
    Helper *helpers;
    guint n_helpers;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    atomic_uint batches;  /* how many have been started */
    atomic_uint finishes; /* how many times a helper has finished one */
    atomic_uint next_task;
    guint count;
    NrTaskFunc func; /* NULL tells the helpers to end */
    gpointer data;
};

static void await(NrWorkers *team, atomic_uint *counter, guint value)
{
    for (guint i = 0; i < YIELDS_BEFORE_SLEEP; i++) {
        if (atomic_load(counter) == value)
            return;
        sched_yield();
    }
    pthread_mutex_lock(&team->lock);
    while (atomic_load(counter) != value)
        pthread_cond_wait(&team->changed, &team->lock);
    pthread_mutex_unlock(&team->lock);
}

static void advance(NrWorkers *team, atomic_uint *counter)
{
    pthread_mutex_lock(&team->lock);
    atomic_fetch_add(counter, 1);
    pthread_cond_broadcast(&team->changed);
    pthread_mutex_unlock(&team->lock);
}

static void take_tasks(NrWorkers *team, guint worker)
{
    for (guint task; (task = atomic_fetch_add(&team->next_task, 1)) < team->count;)
        team->func(task, worker, team->data);
}

static void *help(void *data)
{
    const Helper *helper = data;
    NrWorkers *team = helper->team;
    for (guint batch = 1;; batch++) {
        await(team, &team->batches, batch);
        if (!team->func)
            return NULL;
        take_tasks(team, helper->number);
        advance(team, &team->finishes);
    }
}

NrWorkers *nr_workers_new(guint threads)
{
    NrWorkers *team = g_new0(NrWorkers, 1);
    pthread_mutex_init(&team->lock, NULL);
    pthread_cond_init(&team->changed, NULL);
    team->helpers = g_new0(Helper, threads);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    for (; team->n_helpers + 1 < threads; team->n_helpers++) {
        Helper *helper = &team->helpers[team->n_helpers];
        helper->team = team;
        helper->number = team->n_helpers + 1;
        if (pthread_create(&helper->thread, &attributes, help, helper) != 0)
            break;
    }
    pthread_attr_destroy(&attributes);
    return team;
}

void nr_workers_free(NrWorkers *workers)
{
    if (!workers)
        return;
    workers->func = NULL;
    advance(workers, &workers->batches);
    for (guint i = 0; i < workers->n_helpers; i++)
        pthread_join(workers->helpers[i].thread, NULL);
    pthread_cond_destroy(&workers->changed);
    pthread_mutex_destroy(&workers->lock);
    g_free(workers->helpers);
    g_free(workers);
}

void nr_workers_run(NrWorkers *workers, guint count, NrTaskFunc func, gpointer data)
{
    workers->count = count;
    workers->func = func;
    workers->data = data;
    atomic_store(&workers->next_task, 0);
    advance(workers, &workers->batches);
    take_tasks(workers, 0);
    await(workers, &workers->finishes, atomic_load(&workers->batches) * workers->n_helpers);
}
