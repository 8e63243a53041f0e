#include "engine/decomp/table/leaf.h"

typedef struct {
    NrSolver *solver;
    guint number;
    const NrLink *link;
    guint given;
    gboolean given_down;
    NrEdit edits[3]; /* the link, and then the ends that it alone touches */
    guint n_edits, n_shared_components;
    NrOutside outside;
    mpz_t denominator, own_denominator, own_up, weight, factor;
} Leaf;

static void lay_out(Leaf *leaf, NrTable *table)
{
    const NrCore *core = leaf->solver->core;
    table->border = g_renew(NrEntry, table->border, 2 + leaf->link->n_components);
    guint n_items = nr_core_link_items(core, leaf->number, table->border);
    g_assert(n_items >= 2);
    leaf->n_shared_components = n_items - 2;
    leaf->n_edits = 1;
    leaf->edits[0].kind = leaf->link->directed ? NR_EDIT_ARC : NR_EDIT_EDGE;
    table->n_entries = 0;
    for (guint i = 0; i < n_items; i++) {
        NrEntry entry = table->border[i];
        entry.slot = entry.item < NR_FIRST_NODE ? NR_SLOT_SOURCE + entry.item : i < 2 ? i : i - 2;
        if (entry.item == leaf->link->from)
            leaf->edits[0].from = (guint8)entry.slot;
        if (entry.item == leaf->link->to)
            leaf->edits[0].to = (guint8)entry.slot;
        if (nr_core_stays_on_border(core, entry))
            table->border[table->n_entries++] = entry;
        else
            leaf->edits[leaf->n_edits++] = (NrEdit){NR_EDIT_FORGET, (guint8)entry.slot, 0};
    }
    leaf->outside = nr_solver_outside(leaf->solver, table->border, table->n_entries);
    table->shape = nr_solver_shape(leaf->solver, 2);
    table->bits = core->bits[leaf->number];
}

static gboolean carries(const Leaf *leaf, guint component)
{
    return leaf->solver->threshold > 0 || leaf->solver->core->owner[component] == leaf->number;
}

/* Multiplies PRODUCT by the numerator of the probability that COMPONENT is DOWN, or up. */
static void multiply_by_chance(Leaf *leaf, mpz_ptr product, guint component, gboolean down)
{
    mpq_srcptr fail = leaf->solver->core->problem->fail[component];
    if (component == leaf->given)
        mpz_mul_ui(leaf->factor, mpq_denref(fail), down == leaf->given_down);
    else if (down)
        mpz_set(leaf->factor, mpq_numref(fail));
    else
        mpz_sub(leaf->factor, mpq_denref(fail), mpq_numref(fail));
    mpz_mul(product, product, leaf->factor);
}

/* The components that only this link needs are in series, and act as one. */
static void weigh_own_components(Leaf *leaf)
{
    const NrCore *core = leaf->solver->core;
    mpz_set_ui(leaf->denominator, 1);
    mpz_set_ui(leaf->own_denominator, 1);
    mpz_set_ui(leaf->own_up, 1);
    for (guint i = 0; i < leaf->link->n_components; i++) {
        guint component = nr_link_components(core->problem, leaf->link)[i];
        mpz_srcptr denominator = mpq_denref(core->problem->fail[component]);
        if (carries(leaf, component))
            mpz_mul(leaf->denominator, leaf->denominator, denominator);
        if (!nr_core_is_shared(core, component)) {
            mpz_mul(leaf->own_denominator, leaf->own_denominator, denominator);
            multiply_by_chance(leaf, leaf->own_up, component, FALSE);
        }
    }
}

static void weigh(Leaf *leaf, guint failed_shared_components, gboolean works)
{
    const NrCore *core = leaf->solver->core;
    if (works)
        mpz_set(leaf->weight, leaf->own_up);
    else if (failed_shared_components)
        mpz_set(leaf->weight, leaf->own_denominator);
    else
        mpz_sub(leaf->weight, leaf->own_denominator, leaf->own_up);
    for (guint i = 0; i < leaf->link->n_components; i++) {
        guint component = nr_link_components(core->problem, leaf->link)[i];
        if (!nr_core_is_shared(core, component))
            continue;
        if (carries(leaf, component))
            multiply_by_chance(leaf, leaf->weight, component, (failed_shared_components & 1) != 0);
        failed_shared_components >>= 1;
    }
}

static void add_state(Leaf *leaf, NrTable *table, guint failed_shared_components, gboolean works)
{
    const NrSolver *solver = leaf->solver;
    weigh(leaf, failed_shared_components, works);
    gboolean never_happens = !works && !failed_shared_components &&
                             leaf->n_shared_components == leaf->link->n_components;
    if (never_happens || (mpz_sgn(leaf->weight) == 0 && !solver->for_gradient))
        return;
    NrRows *rows = &table->rows;
    guint64 *key = nr_rows_key(rows, rows->count);
    guint skipped_edits = works ? 0 : 1;
    solver->states->blank(table->shape, key, NR_OUTCOME_OPEN);
    solver->states->apply(table->shape, key, 1, leaf->edits + skipped_edits,
                          leaf->n_edits - skipped_edits, &leaf->outside);
    if (solver->core->has_shared_components)
        key[rows->key_words - 1] = failed_shared_components;
    solver->arithmetic.set(nr_rows_weight(rows, rows->count), rows->width, leaf->weight,
                           leaf->denominator);
    rows->count++;
}

gboolean nr_leaf_fill_given(NrSolver *solver, guint link, guint component, gboolean down,
                            NrTable *table)
{
    Leaf leaf = {.solver = solver,
                 .number = link,
                 .link = &solver->core->problem->links[link],
                 .given = component,
                 .given_down = down};
    lay_out(&leaf, table);
    guint subsets = 1U << leaf.n_shared_components;
    if (!nr_rows_prepare(&solver->budget, &table->rows, subsets + 1, table->shape.key_words,
                         nr_solver_width(solver, table->bits)))
        return FALSE;
    table->rows.count = 0;
    mpz_inits(leaf.denominator, leaf.own_denominator, leaf.own_up, leaf.weight, leaf.factor, NULL);
    weigh_own_components(&leaf);
    add_state(&leaf, table, 0, TRUE);
    for (guint failed_shared_components = 0; failed_shared_components < subsets;
         failed_shared_components++)
        add_state(&leaf, table, failed_shared_components, FALSE);
    mpz_clears(leaf.denominator, leaf.own_denominator, leaf.own_up, leaf.weight, leaf.factor, NULL);
    solver->operations += table->rows.count;
    return TRUE;
}

gboolean nr_leaf_fill(NrSolver *solver, guint link, NrTable *table)
{
    return nr_leaf_fill_given(solver, link, NETREL_NONE, FALSE, table);
}
