/* The components that only this link needs are in series, and act as one. So the table has a row in
 * which the link works, and for each subset of its shared components a row in which just those have
 * failed and the link does not work. */
#include "engine/decomp/table/leaf.h"

#include <string.h>

/* The weights that a leaf is made from. */
enum {
    OWN_DOWN = NR_EVENT_DOWN, /* some of the link's own components have failed */
    OWN_UP = NR_EVENT_UP,     /* none has */
    OWN_EITHER = NR_EVENT_EITHER,
    FACTOR,
    PRODUCT,
    N_SCRATCH
};

typedef struct {
    NrSolver *solver;
    guint number;
    const NrLink *link;
    guint given;
    gboolean given_down;
    NrEdit edits[5]; /* the link, its ends that wait, and its ends that it alone touches */
    guint n_edits, n_shared;
    NrOutside outside;
    gsize width;
    guint64 *scratch;
} Leaf;

/* A terminal's slot stands for it, and the link's other ends get slots 0 and 1. */
static guint8 slot_of(const NrLink *link, guint node)
{
    return (guint8)(node < NR_FIRST_NODE ? NR_SLOT_SOURCE + node : node == link->to);
}

static void lay_out(Leaf *leaf, NrTable *table)
{
    const NrCore *core = leaf->solver->core;
    const NrLink *link = leaf->link;
    table->border = g_renew(NrEntry, table->border, NR_MAX_LINK_NODES + link->n_components);
    guint n_items = nr_core_link_items(core, leaf->number, table->border);
    leaf->edits[leaf->n_edits++] = (NrEdit){link->directed ? NR_EDIT_ARC : NR_EDIT_EDGE,
                                            slot_of(link, link->from), slot_of(link, link->to)};
    for (guint i = 0; i < n_items; i++)
        if (core->waits[table->border[i].item])
            leaf->edits[leaf->n_edits++] =
                (NrEdit){NR_EDIT_WAIT, slot_of(link, table->border[i].item), NR_SLOT_TARGET};
    table->n_entries = 0;
    for (guint i = 0; i < n_items; i++) {
        NrEntry entry = table->border[i];
        entry.slot = nr_core_is_shared_component(core, entry.item) ? leaf->n_shared++
                                                                   : slot_of(link, entry.item);
        if (nr_core_stays_on_border(core, entry))
            table->border[table->n_entries++] = entry;
        else
            leaf->edits[leaf->n_edits++] = (NrEdit){NR_EDIT_FORGET, (guint8)entry.slot, 0};
    }
    leaf->outside = nr_solver_outside(leaf->solver, table->border, table->n_entries);
    table->shape = nr_solver_shape(leaf->solver, 2, 2);
    table->bits = core->bits[leaf->number];
}

static guint64 *scratch(const Leaf *leaf, guint which)
{
    return leaf->scratch + which * leaf->width;
}

static void set_chance(const Leaf *leaf, guint64 *weight, guint component, NrEvent event)
{
    const NrArithmetic *arithmetic = &leaf->solver->arithmetic;
    gboolean given = component == leaf->given;
    leaf->solver->operations++;
    if (given && event == (leaf->given_down ? NR_EVENT_UP : NR_EVENT_DOWN))
        memset(weight, 0, leaf->width * sizeof *weight);
    else
        arithmetic->chance(arithmetic, weight, leaf->width, component,
                           leaf->solver->core->problem->fail[component],
                           given ? NR_EVENT_EITHER : event);
}

/* SUM += WEIGHT times the chance of EVENT. */
static void add_with_chance(const Leaf *leaf, guint64 *sum, guint64 *weight, guint component,
                            NrEvent event)
{
    const NrArithmetic *arithmetic = &leaf->solver->arithmetic;
    set_chance(leaf, scratch(leaf, FACTOR), component, event);
    arithmetic->add_product(arithmetic, (NrWeights){sum, leaf->width, NULL},
                            (NrWeights){weight, leaf->width, NULL},
                            (NrWeights){scratch(leaf, FACTOR), leaf->width, NULL}, 1);
    leaf->solver->operations += 2;
}

static void multiply_by_chance(const Leaf *leaf, guint64 *weight, guint component, NrEvent event)
{
    guint64 *product = memset(scratch(leaf, PRODUCT), 0, leaf->width * sizeof *weight);
    add_with_chance(leaf, product, weight, component, event);
    memcpy(weight, product, leaf->width * sizeof *weight);
}

/* OWN_DOWN is a sum over the first component that has failed, so that nothing is subtracted. */
static void weigh_own_components(const Leaf *leaf)
{
    const NrCore *core = leaf->solver->core;
    guint n_own = 0;
    for (guint i = 0; i < leaf->link->n_components; i++) {
        guint component = nr_link_components(core->problem, leaf->link)[i];
        if (nr_core_is_shared(core, component))
            continue;
        for (NrEvent event = 0;
             n_own == 0 && event <= (leaf->link->n_components > 1 ? NR_EVENT_EITHER : NR_EVENT_UP);
             event++)
            set_chance(leaf, scratch(leaf, event), component, event);
        if (n_own++ == 0)
            continue;
        multiply_by_chance(leaf, scratch(leaf, OWN_DOWN), component, NR_EVENT_EITHER);
        add_with_chance(leaf, scratch(leaf, OWN_DOWN), scratch(leaf, OWN_UP), component,
                        NR_EVENT_DOWN);
        multiply_by_chance(leaf, scratch(leaf, OWN_UP), component, NR_EVENT_UP);
        multiply_by_chance(leaf, scratch(leaf, OWN_EITHER), component, NR_EVENT_EITHER);
    }
    for (guint which = OWN_UP; n_own == 0 && which <= OWN_EITHER; which++)
        nr_arithmetic_set_one(&leaf->solver->arithmetic, scratch(leaf, which), leaf->width);
}

/* FAILED has a bit for each of the link's shared components. */
static void weigh(const Leaf *leaf, guint failed, gboolean works, guint64 *weight)
{
    const NrCore *core = leaf->solver->core;
    guint own = failed ? OWN_EITHER : OWN_DOWN;
    memcpy(weight, scratch(leaf, works ? OWN_UP : own), leaf->width * sizeof *weight);
    for (guint i = 0; i < leaf->link->n_components; i++) {
        guint component = nr_link_components(core->problem, leaf->link)[i];
        if (!nr_core_is_shared(core, component))
            continue;
        NrEvent event = failed & 1 ? NR_EVENT_DOWN : NR_EVENT_UP;
        if (core->owner[component] == leaf->number)
            multiply_by_chance(leaf, weight, component, event);
        else if (leaf->solver->guide)
            nr_guide_scale(weight, nr_guide_chance(leaf->solver->guide->floor,
                                                   core->problem->fail[component], event));
        failed >>= 1;
    }
}

static void add_state(const Leaf *leaf, NrTable *table, guint failed, gboolean works)
{
    const NrSolver *solver = leaf->solver;
    NrRows *rows = &table->rows;
    guint64 *key = nr_rows_key(rows, rows->count);
    guint skipped_edits = works ? 0 : 1;
    solver->states->blank(table->shape, key, NR_OUTCOME_OPEN);
    solver->states->apply(table->shape, key, 1, leaf->edits + skipped_edits,
                          leaf->n_edits - skipped_edits, &leaf->outside);
    if (solver->core->has_shared_components)
        key[rows->key_words - 1] = failed;
    weigh(leaf, failed, works, nr_rows_weight(rows, rows->count));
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
    leaf.width = nr_solver_width(solver, table->bits);
    guint subsets = 1U << leaf.n_shared;
    if (!nr_rows_prepare(&solver->budget, &table->rows, subsets + 1, table->shape.key_words,
                         leaf.width) ||
        !nr_buffer_prepare(&solver->budget, &solver->leaf_scratch,
                           N_SCRATCH * leaf.width * sizeof(guint64)))
        return FALSE;
    leaf.scratch = solver->leaf_scratch.data;
    table->rows.count = 0;
    weigh_own_components(&leaf);
    add_state(&leaf, table, 0, TRUE);
    gboolean can_fail_alone = leaf.n_shared < leaf.link->n_components;
    for (guint failed = can_fail_alone ? 0 : 1; failed < subsets; failed++)
        add_state(&leaf, table, failed, FALSE);
    return TRUE;
}

gboolean nr_leaf_fill(NrSolver *solver, guint link, NrTable *table)
{
    return nr_leaf_fill_given(solver, link, NETREL_NONE, FALSE, table);
}
