/* This process among the others. Its main thread alone calls MPI, and leaves tasks to other
 * threads, so that it can always answer. It waits by napping, since MPI's own waits spin. */
#pragma once

#include "mpi/task.h"

typedef enum {
    LETTER_TASK,
    LETTER_ANSWER, /* one for each task */
    LETTER_CANCEL, /* ends all tasks, early */
    LETTER_QUIT,
} LetterKind;

typedef struct {
    LetterKind kind;
    guint from;
    char *text; /* owned */
} Letter;

typedef struct {
    guint number, count;
    Allowance allowance; /* its share of its host */
    guint *threads;      /* in the allowance of each rank */
    GCancellable *cancellable;
    GThreadPool *pool;
    GAsyncQueue *answers;
    GArray *outbox;
} Rank;

/* Starts MPI; all ranks call it together. */
Rank *rank_join(int *argc, char ***argv);
/* Ends MPI, and frees RANK. All ranks call it together, and no task may be running. */
void rank_leave(Rank *rank);

/* Takes over TEXT and returns at once. A rank may write to itself. */
void rank_send(Rank *rank, guint to, LetterKind kind, char *text);
/* Runs tasks and sends on their answers until a letter comes that is for the caller: an answer on
 * rank 0, and LETTER_QUIT on the others. FALSE when none has come within about PATIENCE. */
gboolean rank_wait(Rank *rank, gint64 patience_microseconds, Letter *letter);
