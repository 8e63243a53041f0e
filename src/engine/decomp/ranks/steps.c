#include "engine/decomp/ranks/steps.h"

#include "engine/decomp/join/by_shards.h"

/* The sizes of a join, and where rank 0 has its edits. */
typedef struct {
    guint n_moves;
    gsize n_edits, move_width, larger_width;
    guintptr edits;
} Sizes;

static gboolean prepare_moves(NrPassBudget *budget, NrMoves *moves, Sizes sizes)
{
    moves->count = sizes.n_moves;
    gboolean done = nr_buffer_prepare(budget, &moves->list, sizes.n_moves * sizeof(NrMove)) &&
                    nr_buffer_prepare(budget, &moves->edits, sizes.n_edits * sizeof(NrEdit)) &&
                    nr_buffer_prepare(budget, &moves->rescaled,
                                      sizes.n_moves * sizes.move_width * sizeof(guint64));
    moves->weights = (NrWeights){moves->rescaled.data, sizes.move_width, NULL};
    return done;
}

/* Gives all ranks the join in hand, and their shards of LARGER. */
static gboolean share_join(NrExchange *exchange, NrJoiner *joiner, NrRows *larger)
{
    NrRanks *ranks = exchange->ranks;
    NrMoves *moves = &joiner->moves;
    Sizes sizes = {moves->count, moves->n_edits, moves->weights.width, larger->width,
                   (guintptr)moves->edits.data};
    nr_ranks_broadcast(ranks, &sizes, sizeof sizes);
    nr_ranks_broadcast(ranks, &joiner->border_map, offsetof(NrBorderMap, border));
    nr_ranks_broadcast(ranks, &joiner->sharding, sizeof joiner->sharding);
    if (ranks->number > 0)
        prepare_moves(&joiner->solver->budget, moves, sizes);
    if (!nr_exchange_agree(exchange))
        return FALSE;
    NrMove *list = moves->list.data;
    nr_ranks_broadcast(ranks, list, sizes.n_moves * sizeof *list);
    nr_ranks_broadcast(ranks, moves->edits.data, sizes.n_edits * sizeof(NrEdit));
    nr_ranks_broadcast(ranks, moves->weights.words,
                       sizes.n_moves * sizes.move_width * sizeof(guint64));
    for (guint i = 0; ranks->number > 0 && i < sizes.n_moves; i++)
        list[i].edits = (const NrEdit *)moves->edits.data +
                        ((guintptr)list[i].edits - sizes.edits) / sizeof(NrEdit);
    larger->key_words = joiner->border_map.shape.key_words;
    larger->width = sizes.larger_width;
    return nr_exchange_rows(exchange, &joiner->sharding, larger);
}

/* What a rank tells rank 0 after its tasks. Their totals follow. */
typedef struct {
    guint n_tasks, n_rows, most_sets;
} Report;

static void send_report(NrRanks *ranks, const NrJoiner *joiner, Report report)
{
    report.n_tasks = joiner->totals->len;
    nr_ranks_send(ranks, 0, &report, sizeof report);
    nr_ranks_send(ranks, 0, joiner->totals->data, report.n_tasks * sizeof(NrTaskTotals));
}

static Report receive_report(NrRanks *ranks, guint from, NrJoiner *joiner)
{
    Report report = {0};
    nr_ranks_receive(ranks, from, &report, sizeof report);
    g_autofree NrTaskTotals *totals = g_new(NrTaskTotals, report.n_tasks);
    nr_ranks_receive(ranks, from, totals, report.n_tasks * sizeof *totals);
    nr_joiner_account(joiner, totals, report.n_tasks);
    return report;
}

gboolean nr_step_forward(NrExchange *exchange, NrJoiner *joiner, NrTable *larger, gsize width,
                         NrTable *joined)
{
    NrRanks *ranks = exchange->ranks;
    if (!share_join(exchange, joiner, &larger->rows))
        return FALSE;
    nr_join_by_shards(joiner, &exchange->rows, width, joined);
    if (!nr_exchange_agree(exchange))
        return FALSE;
    NrTable stretch = {.rows = joined->rows, .shape = joiner->border_map.shape};
    Report own = {.n_rows = joined->rows.count,
                  .most_sets = nr_table_most_sets(joiner->solver, &stretch)};
    if (ranks->number > 0) {
        send_report(ranks, joiner, own);
        return TRUE;
    }
    joined->spread.count = own.n_rows;
    joined->spread.most_sets = own.most_sets;
    for (guint from = 1; from < ranks->count; from++) {
        Report report = receive_report(ranks, from, joiner);
        joined->spread.count += report.n_rows;
        joined->spread.most_sets = MAX(joined->spread.most_sets, report.most_sets);
    }
    return TRUE;
}

/* Rank 0 adds every task's share, in the order of the shards. */
static void collect_shares(NrRanks *ranks, NrJoiner *joiner, NrWeights sum)
{
    guint n_moves = joiner->moves.count;
    gsize words = n_moves * sum.width;
    guint64 *shares = joiner->shares.data;
    if (ranks->number > 0) {
        send_report(ranks, joiner, (Report){0});
        for (gsize task = 0; task < joiner->shards->len; task++)
            nr_ranks_send(ranks, 0, shares + task * words, words * sizeof *shares);
        return;
    }
    nr_joiner_add_shares(joiner, sum, n_moves, shares, joiner->shards->len);
    for (guint from = 1; from < ranks->count; from++)
        for (guint left = receive_report(ranks, from, joiner).n_tasks; left > 0; left--) {
            nr_ranks_receive(ranks, from, shares, words * sizeof *shares);
            nr_joiner_add_shares(joiner, sum, n_moves, shares, 1);
        }
}

gboolean nr_step_backward(NrExchange *exchange, NrJoiner *joiner, NrTable *larger,
                          const NrTable *joined, NrAdjointWidths widths, NrWeights smaller_adjoints)
{
    NrPassBudget *budget = &joiner->solver->budget;
    if (!share_join(exchange, joiner, &larger->rows))
        return FALSE;
    NrBuffer arrived = {0};
    if (nr_join_back_by_shards(joiner, &exchange->rows, joined, widths, &arrived))
        nr_buffer_extend(budget, &joiner->shares,
                         joiner->moves.count * widths.smaller * sizeof(guint64));
    gboolean done = nr_exchange_adjoints(exchange, &arrived, widths.larger, &larger->adjoints);
    nr_buffer_clear(budget, &arrived);
    smaller_adjoints.width = widths.smaller;
    if (done)
        collect_shares(exchange->ranks, joiner, smaller_adjoints);
    return done;
}

gboolean nr_step_gather(NrExchange *exchange, NrTable *table)
{
    NrRanks *ranks = exchange->ranks;
    NrRows *rows = &table->rows;
    if (ranks->number == 0)
        nr_rows_extend(&exchange->solver->budget, rows, table->spread.count);
    if (!nr_exchange_agree(exchange))
        return FALSE;
    gsize key_bytes = rows->key_words * sizeof(guint64);
    gsize weight_bytes = rows->width * sizeof(guint64);
    if (ranks->number > 0) {
        nr_ranks_send(ranks, 0, &rows->count, sizeof rows->count);
        nr_ranks_send(ranks, 0, rows->keys.data, rows->count * key_bytes);
        nr_ranks_send(ranks, 0, rows->weights.data, rows->count * weight_bytes);
        return TRUE;
    }
    for (guint from = 1, count = 0; from < ranks->count; from++, rows->count += count) {
        nr_ranks_receive(ranks, from, &count, sizeof count);
        nr_ranks_receive(ranks, from, nr_rows_key(rows, rows->count), count * key_bytes);
        nr_ranks_receive(ranks, from, nr_rows_weight(rows, rows->count), count * weight_bytes);
    }
    return TRUE;
}

gboolean nr_step_return_adjoints(NrExchange *exchange, NrTable *table, gsize width)
{
    NrRanks *ranks = exchange->ranks;
    gsize bytes = table->rows.count * width * sizeof(guint64);
    if (ranks->number > 0)
        nr_buffer_prepare(&exchange->solver->budget, &table->adjoints, bytes);
    if (!nr_exchange_agree(exchange))
        return FALSE;
    if (ranks->number > 0) {
        nr_ranks_send(ranks, 0, &bytes, sizeof bytes);
        nr_ranks_receive(ranks, 0, table->adjoints.data, bytes);
        return TRUE;
    }
    const char *end = (const char *)table->adjoints.data + bytes;
    for (guint to = ranks->count - 1; to > 0; to--) {
        nr_ranks_receive(ranks, to, &bytes, sizeof bytes);
        end -= bytes;
        nr_ranks_send(ranks, to, end, bytes);
    }
    return TRUE;
}
