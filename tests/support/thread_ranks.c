/* On POSIX threads, because ThreadSanitizer cannot see GLib's locks. */
#include "support/thread_ranks.h"

#include "analysis/serve.h"

#include <pthread.h>
#include <string.h>

typedef struct {
    NrRanks ranks;
    pthread_t thread;
    pthread_cond_t changed;
    NrOutgoing posted; /* until its receiver has taken it */
} Member;

struct ThreadRanks {
    pthread_mutex_t lock;
    Member *members;
    gboolean is_dismissed;
};

static void transfer(NrRanks *ranks, NrOutgoing outgoing, NrIncoming incoming)
{
    ThreadRanks *team = ranks->transport;
    Member *self = &team->members[ranks->number];
    Member *sender = &team->members[incoming.from];
    g_assert(outgoing.bytes <= NR_LONGEST_MESSAGE);
    pthread_mutex_lock(&team->lock);
    self->posted = outgoing;
    if (outgoing.bytes > 0)
        pthread_cond_signal(&team->members[outgoing.to].changed);
    if (incoming.bytes > 0) {
        while (sender->posted.bytes == 0 || sender->posted.to != ranks->number)
            pthread_cond_wait(&self->changed, &team->lock);
        g_assert(sender->posted.bytes == incoming.bytes);
        memcpy(incoming.data, sender->posted.data, incoming.bytes);
        sender->posted.bytes = 0;
        pthread_cond_signal(&sender->changed);
    }
    while (self->posted.bytes > 0)
        pthread_cond_wait(&self->changed, &team->lock);
    pthread_mutex_unlock(&team->lock);
}

static void *serve(void *ranks)
{
    nr_serve(ranks);
    return NULL;
}

ThreadRanks *thread_ranks_new(guint count, gsize memory)
{
    ThreadRanks *team = g_new0(ThreadRanks, 1);
    pthread_mutex_init(&team->lock, NULL);
    team->members = g_new0(Member, count);
    for (guint number = 0; number < count; number++) {
        team->members[number].ranks =
            (NrRanks){number, count, transfer, team, .threads = 1, .memory = memory};
        pthread_cond_init(&team->members[number].changed, NULL);
    }
    team->members[0].ranks.thread = g_thread_self();
    for (Member *member = team->members + 1; member < team->members + count; member++)
        if (pthread_create(&member->thread, NULL, serve, &member->ranks) != 0)
            g_error("cannot start a thread");
    return team;
}

void thread_ranks_dismiss(ThreadRanks *team)
{
    if (team->is_dismissed)
        return;
    team->is_dismissed = TRUE;
    nr_ranks_dismiss(thread_rank(team, 0));
    for (guint number = 1; number < thread_rank(team, 0)->count; number++)
        pthread_join(team->members[number].thread, NULL);
}

void thread_ranks_free(ThreadRanks *team)
{
    thread_ranks_dismiss(team);
    for (guint number = 0; number < thread_rank(team, 0)->count; number++)
        pthread_cond_destroy(&team->members[number].changed);
    pthread_mutex_destroy(&team->lock);
    g_free(team->members);
    g_free(team);
}

NrRanks *thread_rank(ThreadRanks *team, guint number)
{
    return &team->members[number].ranks;
}
