#include "engine/decomp/join/join.h"

#include <math.h>
#include <string.h>

enum {
    /* Up to this many moves share few edits, so the larger table can be split without loss. */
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
    joiner->shard_batches = g_array_new(FALSE, TRUE, sizeof(NrShardBatch));
    return joiner;
}

static void drop_shard_batches(NrJoiner *joiner, guint kept)
{
    for (guint i = kept; i < joiner->shard_batches->len; i++)
        nr_rows_clear(&joiner->solver->budget,
                      &g_array_index(joiner->shard_batches, NrShardBatch, i).rows);
    g_array_set_size(joiner->shard_batches, kept);
}

void nr_joiner_free(NrJoiner *joiner)
{
    NrPassBudget *budget = &joiner->solver->budget;
    for (guint i = 0; i < nr_run_threads(budget->run); i++) {
        nr_walk_space_clear(budget, &joiner->workers[i].space);
        nr_state_map_clear(budget, &joiner->workers[i].sums);
        nr_buffer_clear(budget, &joiner->workers[i].scratch);
    }
    drop_shard_batches(joiner, 0);
    g_array_unref(joiner->shard_batches);
    nr_shards_clear(budget, &joiner->shards);
    nr_moves_clear(joiner->solver, &joiner->moves);
    g_free(joiner->workers);
    g_free(joiner);
}

/* Exact sums do not depend on their order, so one thread need not divide a join as several do. */
static gboolean is_exact_and_serial(const NrSolver *solver)
{
    return solver->arithmetic.precision == 0 && nr_run_threads(solver->budget.run) == 1;
}

static void split(NrJoiner *joiner)
{
    const NrRows *larger = &joiner->larger->rows;
    guint n_moves = joiner->moves.count;
    double words = (double)larger->count * (double)(larger->key_words + larger->width) * n_moves;
    joiner->splits_larger = n_moves <= SWEEP_MOVES;
    double tasks = joiner->splits_larger
                       ? fmin(fmin(words / SWEEP_TASK_WORDS, larger->count), MOST_SWEEP_TASKS)
                       : fmin(fmin(words / TRIE_TASK_WORDS, (double)n_moves / TRIE_TASK_MOVES),
                              MOST_TRIE_TASKS);
    joiner->n_tasks = words < SMALLEST_SPLIT_WORDS || tasks < 2 ? 1 : (guint)tasks;
    if (!joiner->splits_larger && is_exact_and_serial(joiner->solver))
        joiner->n_tasks = 1;
}

gboolean nr_joiner_begin(NrJoiner *joiner, NrTable *left, NrTable *right)
{
    joiner->larger = left->rows.count >= right->rows.count ? left : right;
    joiner->smaller = joiner->larger == left ? right : left;
    if (!nr_border_map_fit(joiner->solver, joiner->larger, joiner->smaller, &joiner->border_map) ||
        !nr_moves_make(joiner->solver, &joiner->border_map, joiner->smaller, &joiner->moves))
        return FALSE;
    split(joiner);
    return TRUE;
}

NrWalk nr_joiner_walk(NrJoiner *joiner, guint task, guint worker)
{
    NrWalk walk = {.solver = joiner->solver,
                   .border_map = &joiner->border_map,
                   .larger = &joiner->larger->rows,
                   .n_states = joiner->larger->rows.count,
                   .moves = joiner->moves.list.data,
                   .n_moves = joiner->moves.count,
                   .move_weights = joiner->moves.weights,
                   .space = &joiner->workers[worker].space};
    guint64 total = joiner->splits_larger ? walk.n_states : walk.n_moves;
    guint first = (guint)(total * task / joiner->n_tasks);
    guint count = (guint)(total * (task + 1) / joiner->n_tasks) - first;
    if (joiner->splits_larger) {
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
    gboolean partial_sweep = joiner->n_tasks > 1 && joiner->splits_larger;
    return nr_state_map_reset(&joiner->solver->budget, walk->sums,
                              joiner->border_map.shape.key_words, width,
                              partial_sweep ? NR_STATE_MAP_UNINDEXED : walk->n_states) &&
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

static void fill_shard_batch(guint number, guint worker, gpointer data)
{
    const Round *round = data;
    NrJoiner *joiner = round->joiner;
    NrPassBudget *budget = &joiner->solver->budget;
    NrWalk walk;
    if (nr_budget_failed(budget) ||
        !sum_products(joiner, round->first_task + number, worker, joiner->shards.width, &walk))
        return;
    round->walks[number] = walk;
    nr_shards_pack(budget, &joiner->shards, &walk.sums->rows,
                   &g_array_index(joiner->shard_batches, NrShardBatch, number),
                   &joiner->workers[worker].scratch);
}

/* Long rounds visit each shard seldom and keep the threads busy; short ones need less memory. */
static guint round_length(const NrJoiner *joiner, gsize shard_batch_bytes)
{
    NrRun *run = joiner->solver->budget.run;
    guint threads = nr_run_threads(run);
    guint wanted = MAX(
        8 * threads,
        joiner->splits_larger ? joiner->n_tasks / (ROUNDS_PER_MOVE * joiner->moves.count) + 1 : 0);
    gsize affordable = nr_run_memory_left(run) / 8 / (shard_batch_bytes + 1);
    return (guint)MIN(wanted, MAX(affordable, threads));
}

static gboolean sum_in_rounds(NrJoiner *joiner, gsize width)
{
    NrSolver *solver = joiner->solver;
    const NrRows *larger = &joiner->larger->rows;
    nr_shards_reset(&solver->budget, &joiner->shards, larger->key_words, width, larger->count);
    gsize shard_batch_rows =
        (gsize)larger->count * MIN(joiner->moves.count, SWEEP_MOVES) / joiner->n_tasks;
    g_autofree NrWalk *walks = g_new(NrWalk, joiner->n_tasks);
    for (Round round = {joiner, 0, walks}; round.first_task < joiner->n_tasks;) {
        guint count =
            round_length(joiner, shard_batch_rows * (larger->key_words + width) * sizeof(guint64));
        drop_shard_batches(joiner, count);
        count = MIN(count, joiner->n_tasks - round.first_task);
        nr_run_parallel(solver->budget.run, count, fill_shard_batch, &round);
        const NrShardBatch *shard_batches = &g_array_index(joiner->shard_batches, NrShardBatch, 0);
        if (nr_budget_failed(&solver->budget) ||
            !nr_shards_add(&solver->budget, &joiner->shards, &solver->arithmetic, shard_batches,
                           count))
            return FALSE;
        for (guint i = 0; i < count; i++) {
            account(solver, &walks[i]);
            shard_batch_rows = MAX(shard_batch_rows, shard_batches[i].rows.count);
        }
        round.first_task += count;
        nr_run_progress(solver->reporter, solver->stage,
                        solver->progress +
                            solver->progress_span * round.first_task / joiner->n_tasks);
    }
    return TRUE;
}

static gboolean sum_at_once(NrJoiner *joiner, gsize width, NrRows *rows)
{
    NrPassBudget *budget = &joiner->solver->budget;
    NrStateMap *sums = &joiner->workers[0].sums;
    if (!nr_state_map_reset(budget, sums, joiner->border_map.shape.key_words, width,
                            joiner->larger->rows.count))
        return FALSE;
    for (guint task = 0; task < joiner->n_tasks; task++) {
        NrWalk walk = nr_joiner_walk(joiner, task, 0);
        walk.sums = sums;
        if (!nr_walk_run(&walk) || (task > 0 && !nr_budget_check(budget)))
            return FALSE;
        account(joiner->solver, &walk);
    }
    return nr_rows_take(budget, rows, &sums->rows);
}

gboolean nr_joiner_forward(NrJoiner *joiner, NrTable *joined)
{
    NrSolver *solver = joiner->solver;
    double bits = joiner->larger->bits + joiner->smaller->bits;
    gsize width = nr_solver_width(solver, bits);
    gboolean done = joiner->n_tasks == 1 || is_exact_and_serial(solver)
                        ? sum_at_once(joiner, width, &joined->rows)
                        : sum_in_rounds(joiner, width) &&
                              nr_shards_collect(&solver->budget, &joiner->shards, &joined->rows);
    if (!done)
        return FALSE;
    joined->shape = joiner->border_map.shape;
    joined->bits = bits;
    joined->n_entries = joiner->border_map.n_entries;
    joined->border = g_renew(NrEntry, joined->border, joined->n_entries + 1);
    memcpy(joined->border, joiner->border_map.border, joined->n_entries * sizeof(NrEntry));
    return TRUE;
}
