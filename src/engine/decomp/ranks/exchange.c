#include "engine/decomp/ranks/exchange.h"

gboolean nr_exchange_agree(NrExchange *exchange)
{
    NrPassBudget *budget = &exchange->solver->budget;
    g_autoptr(GError) own = atomic_exchange(&budget->failure, NULL);
    GError *failure = NULL;
    return nr_ranks_agree(exchange->ranks, budget->run, own, &failure) ||
           nr_budget_fail(budget, failure);
}

/* STARTS has those of each rank's shards. A shard goes to the rank that would hold its middle row
 * if all had equal shares. */
static void deal_shards(const guint32 *starts, gsize n_shards, gsize n_ranks, guint32 *counts)
{
    guint64 total = 1;
    for (gsize from = 0; from < n_ranks; from++)
        total += starts[from * (n_shards + 1) + n_shards];
    for (gsize shard = 0; shard < n_shards; shard++) {
        guint64 twice_middle = 0;
        for (const guint32 *start = starts + shard; start < starts + n_ranks * (n_shards + 1);
             start += n_shards + 1)
            twice_middle += (guint64)start[0] + start[1];
        gsize to = twice_middle * n_ranks / (2 * total);
        for (gsize from = 0; from < n_ranks; from++) {
            const guint32 *start = starts + from * (n_shards + 1) + shard;
            counts[from * n_ranks + to] += start[1] - start[0];
        }
    }
}

static void plan_counts(NrExchange *exchange, gsize n_shards)
{
    NrRanks *ranks = exchange->ranks;
    gsize n_ranks = ranks->count;
    gsize bytes = (n_shards + 1) * sizeof(guint32);
    g_free(exchange->counts);
    exchange->counts = g_new0(guint32, n_ranks * n_ranks);
    if (ranks->number > 0) {
        nr_ranks_send(ranks, 0, exchange->order.starts.data, bytes);
    } else {
        g_autofree guint32 *starts = g_malloc_n(n_ranks, bytes);
        memcpy(starts, exchange->order.starts.data, bytes);
        for (guint from = 1; from < n_ranks; from++)
            nr_ranks_receive(ranks, from, starts + from * (n_shards + 1), bytes);
        deal_shards(starts, n_shards, n_ranks, exchange->counts);
    }
    nr_ranks_broadcast(ranks, exchange->counts, n_ranks * n_ranks * sizeof(guint32));
}

typedef struct {
    gsize first, count;
} Stretch;

/* The places in the exchange's order of the own rows that go TO a rank. TO may be the count of
 * ranks, for the end. */
static Stretch leaving_for(const NrExchange *exchange, guint to)
{
    const guint32 *counts =
        exchange->counts + (gsize)exchange->ranks->number * exchange->ranks->count;
    Stretch stretch = {0, to < exchange->ranks->count ? counts[to] : 0};
    for (guint rank = 0; rank < to; rank++)
        stretch.first += counts[rank];
    return stretch;
}

/* Likewise the rows that arrive FROM a rank. */
static Stretch arriving_from(const NrExchange *exchange, guint from)
{
    gsize n_ranks = exchange->ranks->count;
    const guint32 *counts = exchange->counts + exchange->ranks->number;
    Stretch stretch = {0, from < n_ranks ? counts[from * n_ranks] : 0};
    for (gsize rank = 0; rank < from; rank++)
        stretch.first += counts[rank * n_ranks];
    return stretch;
}

/* Takes up to MOST rows off the front of STRETCH. */
static Stretch take(Stretch *stretch, gsize most)
{
    Stretch front = {stretch->first, MIN(stretch->count, most)};
    *stretch = (Stretch){front.first + front.count, stretch->count - front.count};
    return front;
}

static gboolean prepare_message(NrExchange *exchange, gsize words, gsize n_rows)
{
    gsize bytes = words * sizeof(guint64);
    return nr_buffer_prepare(&exchange->solver->budget, &exchange->message,
                             MAX(bytes, MIN(n_rows * bytes, NR_LONGEST_MESSAGE)));
}

typedef enum {
    OUTWARD,
    HOMEWARD
} Direction;

/* Moves a record of WORDS for each row between OWN and ARRIVED. At step s, every rank deals with
 * the s-th after it and the s-th before it. */
static void move_records(NrExchange *exchange, guint64 *own, guint64 *arrived, gsize words,
                         Direction direction)
{
    NrRanks *ranks = exchange->ranks;
    const guint32 *order = exchange->order.rows.data;
    guint64 *message = exchange->message.data;
    gsize bytes = words * sizeof(guint64);
    gsize most = MAX(NR_LONGEST_MESSAGE / bytes, 1);
    for (guint step = 0; step < ranks->count; step++) {
        guint owner = (ranks->number + step) % ranks->count;
        guint origin = (ranks->number + ranks->count - step) % ranks->count;
        Stretch leaving = leaving_for(exchange, owner);
        Stretch arriving = arriving_from(exchange, origin);
        while (leaving.count > 0 || arriving.count > 0) {
            Stretch mine = take(&leaving, most);
            Stretch theirs = take(&arriving, most);
            guint64 *in_place = arrived + theirs.first * words;
            guint64 *packed = step == 0 ? in_place : message;
            if (direction == OUTWARD)
                nr_words_gather(packed, own, (guint)words, order + mine.first, mine.count);
            if (step > 0 && direction == OUTWARD)
                nr_ranks_transfer(ranks, (NrOutgoing){owner, packed, mine.count * bytes},
                                  (NrIncoming){origin, in_place, theirs.count * bytes});
            else if (step > 0)
                nr_ranks_transfer(ranks, (NrOutgoing){origin, in_place, theirs.count * bytes},
                                  (NrIncoming){owner, packed, mine.count * bytes});
            if (direction == HOMEWARD)
                nr_words_scatter(own, packed, words, order + mine.first, mine.count);
        }
    }
}

gboolean nr_exchange_rows(NrExchange *exchange, const NrSharding *sharding, const NrRows *own)
{
    nr_shard_order_make(exchange->solver, sharding, own, &exchange->order);
    if (!nr_exchange_agree(exchange))
        return FALSE;
    plan_counts(exchange, sharding->count);
    if (prepare_message(exchange, MAX(own->key_words, own->width), own->count))
        nr_rows_prepare(&exchange->solver->budget, &exchange->rows,
                        arriving_from(exchange, exchange->ranks->count).first, own->key_words,
                        own->width);
    if (!nr_exchange_agree(exchange))
        return FALSE;
    move_records(exchange, own->keys.data, exchange->rows.keys.data, own->key_words, OUTWARD);
    move_records(exchange, own->weights.data, exchange->rows.weights.data, own->width, OUTWARD);
    return TRUE;
}

gboolean nr_exchange_adjoints(NrExchange *exchange, const NrBuffer *arrived, gsize width,
                              NrBuffer *own)
{
    gsize n_rows = leaving_for(exchange, exchange->ranks->count).first;
    if (prepare_message(exchange, width, n_rows))
        nr_buffer_prepare(&exchange->solver->budget, own, n_rows * width * sizeof(guint64));
    if (!nr_exchange_agree(exchange))
        return FALSE;
    move_records(exchange, own->data, arrived->data, width, HOMEWARD);
    return TRUE;
}

void nr_exchange_clear(NrExchange *exchange)
{
    NrPassBudget *budget = &exchange->solver->budget;
    nr_shard_order_clear(budget, &exchange->order);
    nr_buffer_clear(budget, &exchange->message);
    nr_rows_clear(budget, &exchange->rows);
    g_clear_pointer(&exchange->counts, g_free);
}
