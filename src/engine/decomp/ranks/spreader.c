#include "engine/decomp/ranks/spreader.h"

#include "engine/decomp/ranks/setting.h"
#include "engine/decomp/ranks/steps.h"

typedef enum {
    END,
    FORWARD,
    BACKWARD,
    REPACK,
    GATHER,
    RETURN_ADJOINTS,
    FORGET,
} Step;

/* What rank 0 announces before each step. Tables go by their ids, and 0 is one that rank 0 has
 * alone. */
typedef struct {
    Step step;
    guint table, joined;
    gsize width;
    NrAdjointWidths widths;
} Call;

static void announce(NrSpreader *spreader, Call call)
{
    nr_ranks_broadcast(spreader->exchange.ranks, &call, sizeof call);
}

NrSpreader *nr_spreader_new(NrSolver *solver)
{
    NrSpreader *spreader = g_new0(NrSpreader, 1);
    spreader->joiner = nr_joiner_new(solver);
    spreader->exchange.solver = solver;
    return spreader;
}

void nr_spreader_free(NrSpreader *spreader)
{
    if (spreader->exchange.ranks) {
        announce(spreader, (Call){.step = END});
        nr_ranks_release(spreader->exchange.ranks);
    }
    nr_exchange_clear(&spreader->exchange);
    nr_joiner_free(spreader->joiner);
    g_free(spreader);
}

gboolean nr_spreader_has_ranks(NrSpreader *spreader)
{
    NrExchange *exchange = &spreader->exchange;
    NrRun *run = exchange->solver->budget.run;
    if (!exchange->ranks && !spreader->works_alone && nr_ranks_available(run) > 1) {
        exchange->ranks = nr_ranks_order(run, NR_ORDER_JOINS);
        nr_setting_send(exchange->ranks, exchange->solver);
    }
    return exchange->ranks != NULL;
}

gboolean nr_spreader_forward(NrSpreader *spreader, NrTable *larger, gsize width, NrTable *joined)
{
    g_assert(!larger->spread.is_gathered);
    Call call = {FORWARD, larger->spread.id, joined->spread.id, .width = width};
    if (call.joined == 0)
        call.joined = joined->spread.id = ++spreader->last_id;
    announce(spreader, call);
    return nr_step_forward(&spreader->exchange, spreader->joiner, larger, width, joined);
}

gboolean nr_spreader_backward(NrSpreader *spreader, NrTable *larger, NrTable *joined,
                              NrAdjointWidths widths, NrWeights smaller_adjoints)
{
    g_assert(!larger->spread.is_gathered);
    if (joined->spread.is_gathered) {
        announce(spreader, (Call){RETURN_ADJOINTS, joined->spread.id, .width = widths.joined});
        if (!nr_step_return_adjoints(&spreader->exchange, joined, widths.joined))
            return FALSE;
    }
    announce(spreader, (Call){BACKWARD, larger->spread.id, joined->spread.id, .widths = widths});
    return nr_step_backward(&spreader->exchange, spreader->joiner, larger, joined, widths,
                            smaller_adjoints);
}

static gboolean repack_together(NrExchange *exchange, NrTable *table, NrRepacking *repacking)
{
    nr_ranks_broadcast(exchange->ranks, repacking, sizeof *repacking);
    nr_table_repack(exchange->solver, table, repacking);
    return nr_exchange_agree(exchange);
}

gboolean nr_spreader_repack(NrSpreader *spreader, NrTable *table)
{
    NrRepacking *repacking = &spreader->joiner->border_map.repacking;
    if (!repacking->is_needed)
        return TRUE;
    if (!nr_table_is_spread(table))
        return nr_table_repack(spreader->joiner->solver, table, repacking);
    announce(spreader, (Call){.step = REPACK, .table = table->spread.id});
    return repack_together(&spreader->exchange, table, repacking);
}

gboolean nr_spreader_gather(NrSpreader *spreader, NrTable *table)
{
    if (!nr_table_is_spread(table))
        return TRUE;
    announce(spreader, (Call){.step = GATHER, .table = table->spread.id});
    table->spread.is_gathered = nr_step_gather(&spreader->exchange, table);
    return table->spread.is_gathered;
}

void nr_spreader_forget(NrSpreader *spreader, NrTable *table)
{
    if (table->spread.id != 0)
        announce(spreader, (Call){.step = FORGET, .table = table->spread.id});
    table->spread = (NrSpread){0};
}

/* TABLES has this rank's stretch for each id. One that is not there yet has no rows. */
static NrTable *stretch_of(GHashTable *tables, guint id)
{
    NrTable *table = g_hash_table_lookup(tables, GUINT_TO_POINTER(id));
    if (!table) {
        table = g_new0(NrTable, 1);
        g_hash_table_insert(tables, GUINT_TO_POINTER(id), table);
    }
    return table;
}

static void follow(NrExchange *exchange, NrJoiner *joiner, GHashTable *tables, const Call *call)
{
    NrTable *table = stretch_of(tables, call->table);
    NrTable *joined = stretch_of(tables, call->joined);
    if (call->step == FORWARD) {
        nr_step_forward(exchange, joiner, table, call->width, joined);
    } else if (call->step == BACKWARD) {
        nr_step_backward(exchange, joiner, table, joined, call->widths, (NrWeights){0});
    } else if (call->step == REPACK) {
        repack_together(exchange, table, &joiner->border_map.repacking);
    } else if (call->step == GATHER) {
        nr_step_gather(exchange, table);
    } else if (call->step == RETURN_ADJOINTS) {
        nr_step_return_adjoints(exchange, table, call->width);
    } else {
        nr_table_clear(joiner->solver, table);
        g_hash_table_remove(tables, GUINT_TO_POINTER(call->table));
    }
}

static void clear_stretch(gpointer id G_GNUC_UNUSED, gpointer table, gpointer solver)
{
    nr_table_clear(solver, table);
}

void nr_spreader_serve(NrRanks *ranks, NrRun *run)
{
    g_auto(NrSetting) setting;
    nr_setting_receive(ranks, run, &setting);
    NrExchange exchange = {.ranks = ranks, .solver = &setting.solver};
    NrJoiner *joiner = nr_joiner_new(&setting.solver);
    g_autoptr(GHashTable) tables = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    for (;;) {
        Call call = {0};
        nr_ranks_broadcast(ranks, &call, sizeof call);
        if (call.step == END)
            break;
        follow(&exchange, joiner, tables, &call);
    }
    g_hash_table_foreach(tables, clear_stretch, &setting.solver);
    nr_exchange_clear(&exchange);
    nr_joiner_free(joiner);
}
