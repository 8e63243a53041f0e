#include "engine/decomp/join/join.h"

#include <math.h>
#include <string.h>

enum {
    /* Up to this many moves share few edits, so the base can be split without loss. */
    SWEEP_MOVES = 24,
    /* In words of keys and weights, times moves. */
    SWEEP_TASK_WORDS = 32 << 10,
    SMALLEST_SPLIT_WORDS = 256 << 10,
    TRIE_TASK_WORDS = 1 << 20,
    TRIE_TASK_MOVES = 8,
    MOST_TRIE_TASKS = 64,
    MOST_SWEEP_TASKS = 1024,
    ROUNDS_PER_MOVE = 2,
};

NrJoiner *nr_joiner_new(NrSolver *solver)
{
    NrJoiner *joiner = g_new0(NrJoiner, 1);
    joiner->solver = solver;
    joiner->workers = g_new0(NrJoinWorker, nr_run_threads(solver->budget.run));
    joiner->parcels = g_array_new(FALSE, TRUE, sizeof(NrParcel));
    return joiner;
}

static void drop_parcels(NrJoiner *joiner, guint kept)
{
    for (guint i = kept; i < joiner->parcels->len; i++)
        nr_sheet_clear(&joiner->solver->budget, &g_array_index(joiner->parcels, NrParcel, i).rows);
    g_array_set_size(joiner->parcels, kept);
}

void nr_joiner_free(NrJoiner *joiner)
{
    NrBudget *budget = &joiner->solver->budget;
    for (guint i = 0; i < nr_run_threads(budget->run); i++) {
        nr_walk_space_clear(budget, &joiner->workers[i].space);
        nr_tally_clear(budget, &joiner->workers[i].sums);
        nr_buffer_clear(budget, &joiner->workers[i].scratch);
    }
    drop_parcels(joiner, 0);
    g_array_unref(joiner->parcels);
    nr_shards_clear(budget, &joiner->shards);
    nr_moves_clear(joiner->solver, &joiner->moves);
    g_free(joiner->workers);
    g_free(joiner);
}

static void split(NrJoiner *joiner)
{
    const NrSheet *base = &joiner->base->rows;
    guint n_moves = joiner->moves.count;
    double words = (double)base->count * (double)(base->key_words + base->width) * n_moves;
    joiner->splits_base = n_moves <= SWEEP_MOVES;
    double tasks = joiner->splits_base
                       ? fmin(fmin(words / SWEEP_TASK_WORDS, base->count), MOST_SWEEP_TASKS)
                       : fmin(fmin(words / TRIE_TASK_WORDS, (double)n_moves / TRIE_TASK_MOVES),
                              MOST_TRIE_TASKS);
    joiner->n_tasks = words < SMALLEST_SPLIT_WORDS || tasks < 2 ? 1 : (guint)tasks;
}

gboolean nr_joiner_begin(NrJoiner *joiner, NrTable *left, NrTable *right)
{
    joiner->base = left->rows.count >= right->rows.count ? left : right;
    joiner->guest = joiner->base == left ? right : left;
    if (!nr_seam_fit(joiner->solver, joiner->base, joiner->guest, &joiner->seam) ||
        !nr_moves_make(joiner->solver, &joiner->seam, joiner->guest, &joiner->moves))
        return FALSE;
    split(joiner);
    return TRUE;
}

NrWalk nr_joiner_walk(NrJoiner *joiner, guint task, guint worker)
{
    NrWalk walk = {.solver = joiner->solver,
                   .seam = &joiner->seam,
                   .base = &joiner->base->rows,
                   .n_states = joiner->base->rows.count,
                   .moves = joiner->moves.list.data,
                   .n_moves = joiner->moves.count,
                   .move_weights = joiner->moves.weights,
                   .space = &joiner->workers[worker].space};
    guint64 total = joiner->splits_base ? walk.n_states : walk.n_moves;
    guint first = (guint)(total * task / joiner->n_tasks);
    guint count = (guint)(total * (task + 1) / joiner->n_tasks) - first;
    if (joiner->splits_base) {
        walk.first_state = first;
        walk.n_states = count;
    } else {
        walk.moves += first;
        walk.n_moves = count;
    }
    return walk;
}

static gboolean sum_products(NrJoiner *joiner, guint task, guint worker, gsize width, NrWalk *walk)
{
    *walk = nr_joiner_walk(joiner, task, worker);
    walk->sums = &joiner->workers[worker].sums;
    gboolean partial_sweep = joiner->n_tasks > 1 && joiner->splits_base;
    return nr_tally_reset(&joiner->solver->budget, walk->sums, joiner->seam.shape.key_words, width,
                          partial_sweep ? NR_TALLY_UNINDEXED : walk->n_states) &&
           nr_walk_run(walk);
}

static void account(NrSolver *solver, const NrWalk *walk)
{
    solver->skipped += walk->skipped;
    solver->operations += 2 * walk->operations;
}

typedef struct {
    NrJoiner *joiner;
    guint first_task;
    NrWalk *walks;
} Round;

static void fill_parcel(guint number, guint worker, gpointer data)
{
    const Round *round = data;
    NrJoiner *joiner = round->joiner;
    NrBudget *budget = &joiner->solver->budget;
    NrWalk walk;
    if (nr_budget_failed(budget) ||
        !sum_products(joiner, round->first_task + number, worker, joiner->shards.width, &walk))
        return;
    round->walks[number] = walk;
    nr_shards_pack(budget, &joiner->shards, &walk.sums->rows,
                   &g_array_index(joiner->parcels, NrParcel, number),
                   &joiner->workers[worker].scratch);
}

/* Long rounds visit each shard seldom and keep the threads busy; short ones need less memory. */
static guint round_length(const NrJoiner *joiner, gsize parcel_bytes)
{
    NrRun *run = joiner->solver->budget.run;
    guint threads = nr_run_threads(run);
    guint wanted = MAX(
        8 * threads,
        joiner->splits_base ? joiner->n_tasks / (ROUNDS_PER_MOVE * joiner->moves.count) + 1 : 0);
    gsize affordable = nr_run_memory_left(run) / 8 / (parcel_bytes + 1);
    return (guint)MIN(wanted, MAX(affordable, threads));
}

static gboolean sum_in_rounds(NrJoiner *joiner, gsize width)
{
    NrSolver *solver = joiner->solver;
    const NrSheet *base = &joiner->base->rows;
    nr_shards_reset(&solver->budget, &joiner->shards, base->key_words, width, base->count);
    gsize parcel_rows =
        (gsize)base->count * MIN(joiner->moves.count, SWEEP_MOVES) / joiner->n_tasks;
    g_autofree NrWalk *walks = g_new(NrWalk, joiner->n_tasks);
    for (Round round = {joiner, 0, walks}; round.first_task < joiner->n_tasks;) {
        guint count =
            round_length(joiner, parcel_rows * (base->key_words + width) * sizeof(guint64));
        drop_parcels(joiner, count);
        count = MIN(count, joiner->n_tasks - round.first_task);
        nr_run_parallel(solver->budget.run, count, fill_parcel, &round);
        const NrParcel *parcels = &g_array_index(joiner->parcels, NrParcel, 0);
        if (nr_budget_failed(&solver->budget) ||
            !nr_shards_add(&solver->budget, &joiner->shards, &solver->arithmetic, parcels, count))
            return FALSE;
        for (guint i = 0; i < count; i++) {
            account(solver, &walks[i]);
            parcel_rows = MAX(parcel_rows, parcels[i].rows.count);
        }
        round.first_task += count;
        nr_run_progress(solver->budget.run, solver->stage,
                        solver->progress +
                            solver->progress_span * round.first_task / joiner->n_tasks);
    }
    return TRUE;
}

static gboolean sum_at_once(NrJoiner *joiner, gsize width, NrSheet *rows)
{
    NrWalk walk;
    if (!sum_products(joiner, 0, 0, width, &walk))
        return FALSE;
    account(joiner->solver, &walk);
    const NrSheet *sums = &walk.sums->rows;
    if (!nr_sheet_prepare(&joiner->solver->budget, rows, sums->count, sums->key_words, width))
        return FALSE;
    nr_sheet_copy(rows, 0, sums);
    return TRUE;
}

gboolean nr_joiner_forward(NrJoiner *joiner, NrTable *joined)
{
    NrSolver *solver = joiner->solver;
    double bits = joiner->base->bits + joiner->guest->bits;
    gsize width = nr_solver_width(solver, bits);
    gboolean done = joiner->n_tasks == 1
                        ? sum_at_once(joiner, width, &joined->rows)
                        : sum_in_rounds(joiner, width) &&
                              nr_shards_collect(&solver->budget, &joiner->shards, &joined->rows);
    if (!done)
        return FALSE;
    joined->shape = joiner->seam.shape;
    joined->bits = bits;
    joined->n_entries = joiner->seam.n_entries;
    joined->border = g_renew(NrEntry, joined->border, joined->n_entries + 1);
    memcpy(joined->border, joiner->seam.border, joined->n_entries * sizeof(NrEntry));
    return TRUE;
}
