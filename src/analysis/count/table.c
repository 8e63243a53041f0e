#include "analysis/count/table.h"

#include "base/hash.h"

#include <string.h>

enum {
    FIRST_SLOTS = 16,
    WORK_PER_PAIR = 60,
    WORK_PER_ROW = 100,
    BYTES_PER_ROW = 128,    /* with its slots, the array's slack and the weight's header */
    BOOKING_BYTES = 1 << 16 /* memory is booked in steps of this, to keep it off the inner loop */
};

typedef struct {
    NrCountState state;
    NrCountWeight weight;
} Row;

typedef struct {
    guint node;
    guint links_inside;
} BorderNode;

struct NrCountTable {
    BorderNode border[NR_COUNT_MAX_BORDER]; /* ascending */
    guint n_border;
    GArray *rows;
    guint *slots; /* while it is filled, a hash table of row numbers from 1 */
    guint n_slots;
    guint width, bits, longest; /* of the coefficients' fields, their values, and the weights */
    NrWorkBudget *budget;
    gsize reserved;
};

static Row *row_at(const NrCountTable *table, guint index)
{
    return &g_array_index(table->rows, Row, index);
}

static NrCountTable *table_new(NrWorkBudget *budget)
{
    NrCountTable *table = g_new0(NrCountTable, 1);
    table->rows = g_array_new(FALSE, FALSE, sizeof(Row));
    table->width = table->bits = table->longest = 1;
    table->budget = budget;
    return table;
}

void nr_count_table_free(NrCountTable *table)
{
    if (!table)
        return;
    for (guint i = 0; i < table->rows->len; i++)
        g_free(row_at(table, i)->weight.limbs);
    nr_work_budget_release(table->budget, table->reserved);
    g_array_unref(table->rows);
    g_free(table->slots);
    g_free(table);
}

static NrRole role_of(const NrCountTask *task, guint node)
{
    if (node == task->problem->sources[0])
        return NR_ROLE_SOURCE;
    return task->is_target[node] ? NR_ROLE_TARGET : NR_ROLE_NONE;
}

NrCountTable *nr_count_table_of_link(const NrCountTask *task, guint link)
{
    const NrLink *ends = &task->problem->links[link];
    NrCountTable *table = table_new(task->budget);
    table->border[table->n_border++] = (BorderNode){MIN(ends->from, ends->to), 1};
    table->border[table->n_border++] = (BorderNode){MAX(ends->from, ends->to), 1};
    const NrRole roles[] = {role_of(task, table->border[0].node),
                            role_of(task, table->border[1].node)};
    NrCountState states[NR_COUNT_MAX_LEAF_STATES];
    guint orders[NR_COUNT_MAX_LEAF_STATES];
    guint count = task->rules->leaf(task->problem, roles, states, orders);
    for (guint i = 0; i < count; i++) {
        Row row = {states[i], nr_count_weight_of_one(task->by_order ? orders[i] : 0)};
        g_array_append_val(table->rows, row);
    }
    return table;
}

/* Lays out JOIN and the border of JOINED. FALSE when that is too long. */
static gboolean merge_borders(const NrCountTask *task, NrCountTable *const *tables,
                              NrCountJoin *join, NrCountTable *joined)
{
    NrJoinedNode leaving[2 * NR_COUNT_MAX_BORDER];
    guint n_leaving = 0;
    guint next[2] = {0, 0};
    while (next[0] < tables[0]->n_border || next[1] < tables[1]->n_border) {
        guint heads[2];
        for (guint side = 0; side < 2; side++)
            heads[side] = next[side] < tables[side]->n_border
                              ? tables[side]->border[next[side]].node
                              : NETREL_NONE;
        BorderNode entry = {MIN(heads[0], heads[1]), 0};
        NrJoinedNode node = {{NR_NOT_ON_BORDER, NR_NOT_ON_BORDER},
                             (guint8)role_of(task, entry.node)};
        for (guint side = 0; side < 2; side++)
            if (heads[side] == entry.node) {
                entry.links_inside += tables[side]->border[next[side]].links_inside;
                node.places[side] = (guint8)next[side]++;
            }
        if (entry.links_inside == nr_degree(task->at, entry.node)) {
            leaving[n_leaving++] = node;
        } else if (joined->n_border == NR_COUNT_MAX_BORDER) {
            return FALSE;
        } else {
            join->nodes[joined->n_border] = node;
            joined->border[joined->n_border++] = entry;
        }
    }
    join->n_staying = joined->n_border;
    join->n_nodes = join->n_staying + n_leaving;
    memcpy(join->nodes + join->n_staying, leaving, n_leaving * sizeof *leaving);
    return TRUE;
}

static guint *find_slot(const NrCountTable *table, const NrCountState *state)
{
    guint64 words[3];
    G_STATIC_ASSERT(sizeof words == sizeof *state);
    memcpy(words, state, sizeof words);
    guint64 hash = nr_scramble(words[0] + nr_scramble(words[1] + nr_scramble(words[2])));
    for (;; hash++) {
        guint *slot = &table->slots[hash & (table->n_slots - 1)];
        if (!*slot || memcmp(&row_at(table, *slot - 1)->state, state, sizeof *state) == 0)
            return slot;
    }
}

/* A new state has the weight 0. */
static NrCountWeight *weight_of(NrCountTable *table, const NrCountState *state, gsize *grown)
{
    if (2 * table->rows->len >= table->n_slots) {
        g_free(table->slots);
        table->n_slots = MAX(FIRST_SLOTS, 4 * table->n_slots);
        table->slots = g_new0(guint, table->n_slots);
        for (guint i = 0; i < table->rows->len; i++)
            *find_slot(table, &row_at(table, i)->state) = i + 1;
    }
    guint *slot = find_slot(table, state);
    if (!*slot) {
        Row row = {.state = *state};
        *slot = g_array_append_val(table->rows, row)->len;
        *grown += BYTES_PER_ROW;
    }
    return &row_at(table, *slot - 1)->weight;
}

static gboolean book(NrCountTable *table, gsize bytes)
{
    if (!nr_work_budget_reserve(table->budget, bytes))
        return FALSE;
    table->reserved += bytes;
    return TRUE;
}

static gboolean set_width(NrCountTable *table, guint width)
{
    if (width > table->width &&
        !book(table, table->reserved / table->width * (width - table->width)))
        return FALSE;
    for (guint i = 0; width != table->width && i < table->rows->len; i++)
        nr_count_weight_resize(&row_at(table, i)->weight, table->width, width);
    table->width = width;
    return TRUE;
}

/* Equal for two states that may combine: the colours of the nodes that both tables have. */
static gpointer signature(const NrCountTask *task, const NrCountJoin *join, const Row *row,
                          guint side)
{
    gsize colours = 0;
    for (guint i = 0; task->rules->colours_agree && i < join->n_nodes; i++)
        if (nr_is_common(&join->nodes[i]))
            colours =
                3 * colours + (row->state.nodes[join->nodes[i].places[side]] & NR_COLOUR_MASK);
    return GSIZE_TO_POINTER(colours);
}

/* A hash join: the second table's rows are chained by their signatures. */
static gboolean add_pairs(const NrCountTask *task, const NrCountJoin *join,
                          NrCountTable *const *tables, NrCountTable *joined)
{
    g_autoptr(GHashTable) chains = g_hash_table_new(NULL, NULL);
    g_autofree guint *earlier = g_new(guint, tables[1]->rows->len + 1); /* rows count from 1 */
    for (guint i = 1; i <= tables[1]->rows->len; i++) {
        gpointer key = signature(task, join, row_at(tables[1], i - 1), 1);
        earlier[i] = GPOINTER_TO_UINT(g_hash_table_lookup(chains, key));
        g_hash_table_insert(chains, key, GUINT_TO_POINTER(i));
    }
    g_autofree mp_limb_t *scratch =
        g_new(mp_limb_t, (gsize)(tables[0]->longest + tables[1]->longest) * joined->width);
    NrCountArithmetic arithmetic = {joined->width, task->max_order, scratch, 0};
    for (guint i = 0; i < tables[0]->rows->len; i++) {
        const Row *a = row_at(tables[0], i);
        guint64 work = WORK_PER_ROW;
        for (guint j = GPOINTER_TO_UINT(g_hash_table_lookup(chains, signature(task, join, a, 0)));
             j; j = earlier[j]) {
            const Row *b = row_at(tables[1], j - 1);
            const NrCountState *states[] = {&a->state, &b->state};
            NrCountState state;
            work += WORK_PER_PAIR;
            if (a->weight.low + b->weight.low <= task->max_order &&
                task->rules->combine(join, states, &state))
                work += nr_count_weight_add_product(weight_of(joined, &state, &arithmetic.grown),
                                                    &a->weight, &b->weight, &arithmetic);
        }
        if (arithmetic.grown >= BOOKING_BYTES) {
            if (!book(joined, arithmetic.grown))
                return FALSE;
            arithmetic.grown = 0;
        }
        if (!nr_work_budget_spend(task->budget, work))
            return FALSE;
    }
    return book(joined, arithmetic.grown);
}

NrCountTable *nr_count_table_join(const NrCountTask *task, NrCountTable *a, NrCountTable *b)
{
    NrCountTable *tables[] = {a->rows->len >= b->rows->len ? a : b,
                              a->rows->len >= b->rows->len ? b : a};
    NrCountTable *joined = table_new(task->budget);
    /* A coefficient sums at most one product for each pair of rows and each term of the shorter. */
    guint bits = a->bits + b->bits + g_bit_storage(MIN(a->longest, b->longest)) +
                 g_bit_storage((gulong)a->rows->len * b->rows->len);
    joined->width = (bits + GMP_NUMB_BITS - 1) / GMP_NUMB_BITS;
    NrCountJoin join = {.problem = task->problem};
    if (!merge_borders(task, tables, &join, joined))
        nr_work_budget_refuse(task->budget, NR_TOO_WIDE_TO_COUNT);
    if (task->budget->error || !set_width(a, joined->width) || !set_width(b, joined->width) ||
        !add_pairs(task, &join, tables, joined)) {
        nr_count_table_free(joined);
        return NULL;
    }
    g_clear_pointer(&joined->slots, g_free);
    for (guint i = 0; i < joined->rows->len; i++) {
        const NrCountWeight *weight = &row_at(joined, i)->weight;
        guint weight_bits = nr_count_weight_bits(weight, joined->width);
        joined->bits = MAX(joined->bits, weight_bits);
        joined->longest = MAX(joined->longest, weight->length);
    }
    return joined;
}

void nr_count_table_read(const NrCountTask *task, const NrCountTable *table, NetrelCounts *counts)
{
    g_assert(table->n_border == 0);
    for (guint i = 0; i < table->rows->len; i++)
        if (row_at(table, i)->state.flags == task->rules->solved_flags)
            nr_count_weight_read(&row_at(table, i)->weight, table->width, counts);
}
