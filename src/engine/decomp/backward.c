#include "engine/decomp/backward.h"

#include "engine/decomp/table/leaf.h"
#include "engine/decomp/table/root.h"

#include <string.h>

typedef struct {
    NrPass *pass;
    double total_bits;
    guint first_wanted;
    NrConditionalFunc func;
    gpointer data;
    GArray *visits; /* the subtrees that have their adjoints, and are yet to be visited */
} Descent;

static gboolean seed_root(Descent *descent, NrOutcome outcome, NrTable *root)
{
    NrSolver *solver = &descent->pass->solver;
    gsize width = nr_solver_width(solver, 0);
    if (!nr_buffer_zero(&solver->budget, &root->adjoints,
                        root->rows.count * width * sizeof(guint64)))
        return FALSE;
    for (gsize row = 0; row < root->rows.count; row++)
        if (nr_root_outcome(solver, root, row) == outcome)
            nr_arithmetic_set_one(&solver->arithmetic, (guint64 *)root->adjoints.data + row * width,
                                  width);
    return TRUE;
}

/* Sets SUM to the root's weight given that COMPONENT, which the link carries, is DOWN or up. */
static gboolean weigh_given(Descent *descent, guint subtree, guint component, gboolean down,
                            NrWeights sum)
{
    NrSolver *solver = &descent->pass->solver;
    NrTable *leaf = &descent->pass->tables[subtree];
    if (!nr_leaf_fill_given(solver, subtree, component, down, leaf))
        return FALSE;
    memset(sum.words, 0, sum.width * sizeof *sum.words);
    gsize adjoint_width = nr_solver_width(solver, descent->total_bits - leaf->bits);
    for (guint32 row = 0; row < leaf->rows.count; row++)
        solver->arithmetic.add_product(&solver->arithmetic, sum,
                                       (NrWeights){leaf->adjoints.data, adjoint_width, &row},
                                       nr_rows_weights(&leaf->rows, &row), 1);
    return TRUE;
}

static gboolean visit_link(Descent *descent, guint subtree)
{
    NrSolver *solver = &descent->pass->solver;
    const NrProblem *problem = solver->core->problem;
    const NrLink *link = &problem->links[subtree];
    gsize width = nr_solver_width(solver, descent->total_bits);
    gsize size_words = solver->guide ? 1 : 0;
    g_autofree guint64 *down = g_new(guint64, 2 * width);
    guint64 *up = down + width;
    for (guint i = 0; i < link->n_components; i++) {
        guint component = nr_link_components(problem, link)[i];
        if (solver->core->owner[component] != subtree || component < descent->first_wanted)
            continue;
        if (!weigh_given(descent, subtree, component, TRUE, (NrWeights){down, width, NULL}) ||
            !weigh_given(descent, subtree, component, FALSE, (NrWeights){up, width, NULL}))
            return FALSE;
        descent->func(component, down + size_words, up + size_words, width - size_words,
                      descent->data);
    }
    return TRUE;
}

static gboolean visit_join(Descent *descent, guint subtree)
{
    NrPass *pass = descent->pass;
    const guint *children = pass->plan->subtrees[subtree].children;
    NrJoin join;
    g_array_append_vals(descent->visits, children, 2);
    return nr_pass_compute(pass, children[0]) && nr_pass_compute(pass, children[1]) &&
           nr_pass_advance(pass, subtree, TRUE) &&
           nr_join_begin(&join, pass->spreader, &pass->tables[children[0]],
                         &pass->tables[children[1]]) &&
           nr_join_backward(&join, &pass->tables[subtree], descent->total_bits);
}

gboolean nr_pass_backward(NrPass *pass, NrOutcome outcome, guint first_wanted,
                          NrConditionalFunc func, gpointer data)
{
    g_autoptr(GArray) visits = g_array_new(FALSE, FALSE, sizeof(guint));
    guint subtree = pass->plan->n_subtrees - 1;
    Descent descent = {pass, pass->tables[subtree].bits, first_wanted, func, data, visits};
    gboolean going = seed_root(&descent, outcome, &pass->tables[subtree]);
    g_array_append_val(visits, subtree);
    while (going && visits->len > 0) {
        subtree = g_array_index(visits, guint, visits->len - 1);
        g_array_set_size(visits, visits->len - 1);
        going = subtree < pass->plan->n_links ? visit_link(&descent, subtree)
                                              : visit_join(&descent, subtree);
        nr_pass_drop(pass, subtree);
    }
    return going;
}
