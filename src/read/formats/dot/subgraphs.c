#include "read/formats/dot/subgraphs.h"

#include "base/bits.h"

static void subgraph_clear(gpointer subgraph)
{
    g_clear_pointer(&((NrDotSubgraph *)subgraph)->members, g_array_unref);
}

void nr_dot_subgraphs_init(NrDotSubgraphs *subgraphs)
{
    *subgraphs = (NrDotSubgraphs){.log = g_array_new(FALSE, FALSE, sizeof(guint)),
                                  .runs = g_array_new(FALSE, TRUE, sizeof(NrDotRun)),
                                  .names = nr_pool_new(),
                                  .named = g_array_new(FALSE, FALSE, sizeof(NrDotSubgraph)),
                                  .visits = g_array_new(FALSE, TRUE, sizeof(guint))};
    g_array_set_size(subgraphs->runs, 1);
    g_array_set_clear_func(subgraphs->named, subgraph_clear);
}

void nr_dot_subgraphs_clear(NrDotSubgraphs *subgraphs)
{
    g_array_unref(subgraphs->log);
    g_array_unref(subgraphs->runs);
    nr_pool_free(subgraphs->names);
    g_array_unref(subgraphs->named);
    g_array_unref(subgraphs->visits);
}

guint nr_dot_subgraph_named(NrDotSubgraphs *subgraphs, guint parent, const GString *name)
{
    g_autofree char *path = g_strdup_printf("%u %s", parent, name->str);
    const guint number = nr_pool_add(subgraphs->names, path, strlen(path));
    if (number == subgraphs->named->len) {
        const NrDotSubgraph added = {.scope = ++subgraphs->n_scopes};
        g_array_append_val(subgraphs->named, added);
    }
    return number;
}

void nr_dot_subgraph_close(NrDotSubgraphs *subgraphs, guint number, guint start)
{
    NrDotSubgraph *subgraph = nr_dot_subgraph_at(subgraphs, number);
    const NrDotRun run = {start, subgraphs->log->len, subgraph->last_run};
    if (run.start == run.end)
        return;
    subgraph->last_run = subgraphs->runs->len;
    g_array_append_val(subgraphs->runs, run);
}

gboolean nr_dot_operand_is_empty(const NrDotSubgraphs *subgraphs, const NrDotOperand *operand)
{
    if (operand->named == NETREL_NONE)
        return operand->run.start == operand->run.end;
    const NrDotSubgraph *subgraph = nr_dot_subgraph_at(subgraphs, operand->named);
    return !subgraph->members && !subgraph->last_run;
}

/* Appends to NODES those in FROM, from START to END, that the present listing has not met. */
static void list_new_nodes(NrDotSubgraphs *subgraphs, const GArray *from, guint start, guint end,
                           GArray *nodes)
{
    for (guint i = start; i < end; i++) {
        const guint node = g_array_index(from, guint, i);
        if (node >= subgraphs->visits->len)
            g_array_set_size(subgraphs->visits, node + 1);
        guint *visit = &g_array_index(subgraphs->visits, guint, node);
        if (*visit != subgraphs->n_listings)
            g_array_append_val(nodes, node);
        *visit = subgraphs->n_listings;
    }
}

/* Each run is read once, however often the subgraph is an operand. */
static void list_named(NrDotSubgraphs *subgraphs, NrDotSubgraph *subgraph, GArray *nodes)
{
    if (subgraph->members)
        list_new_nodes(subgraphs, subgraph->members, 0, subgraph->members->len, nodes);
    while (subgraph->last_run) {
        const NrDotRun run = g_array_index(subgraphs->runs, NrDotRun, subgraph->last_run);
        list_new_nodes(subgraphs, subgraphs->log, run.start, run.end, nodes);
        subgraph->last_run = run.earlier;
    }
    subgraph_clear(subgraph);
    subgraph->members = g_array_copy(nodes);
}

void nr_dot_operand_nodes(NrDotSubgraphs *subgraphs, const NrDotOperand *operand, GArray *nodes)
{
    g_assert(!nr_dot_operand_is_empty(subgraphs, operand));
    const NrDotRun run = operand->run;
    g_array_set_size(nodes, 0);
    if (!operand->is_subgraph) {
        g_array_append_vals(nodes, &g_array_index(subgraphs->log, guint, run.start),
                            run.end - run.start);
        return;
    }
    subgraphs->n_listings++;
    if (operand->named == NETREL_NONE)
        list_new_nodes(subgraphs, subgraphs->log, run.start, run.end, nodes);
    else
        list_named(subgraphs, nr_dot_subgraph_at(subgraphs, operand->named), nodes);
    g_array_sort(nodes, nr_compare_numbers);
}
