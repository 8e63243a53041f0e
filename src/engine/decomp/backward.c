#include "engine/decomp/backward.h"

#include "engine/decomp/table/leaf.h"

#include <string.h>

/* A subtree that is yet to be visited, with the derivatives by its table's weights. */
typedef struct {
    guint subtree;
    NrBuffer adjoints;
} Visit;

typedef struct {
    NrPass *pass;
    double total_bits;
    guint first_wanted;
    NrConditionalFunc func;
    gpointer data;
    GArray *visits;
} Descent;

static gboolean seed_root(Descent *descent, NrOutcome outcome, Visit *visit)
{
    NrSolver *solver = &descent->pass->solver;
    const NrTable *root = &descent->pass->tables[visit->subtree];
    gsize width = nr_solver_width(solver, 0);
    if (!nr_buffer_zero(&solver->budget, &visit->adjoints,
                        root->rows.count * width * sizeof(guint64)))
        return FALSE;
    for (gsize row = 0; row < root->rows.count; row++)
        if (solver->states->outcome(root->shape, nr_rows_key(&root->rows, row)) == outcome)
            nr_arithmetic_set_one(&solver->arithmetic,
                                  (guint64 *)visit->adjoints.data + row * width, width);
    return TRUE;
}

/* Sets SUM to the root's weight given that COMPONENT, which the link carries, is DOWN or up. */
static gboolean weigh_given(Descent *descent, const Visit *visit, guint component, gboolean down,
                            NrWeights sum)
{
    NrSolver *solver = &descent->pass->solver;
    NrTable *leaf = &descent->pass->tables[visit->subtree];
    if (!nr_leaf_fill_given(solver, visit->subtree, component, down, leaf))
        return FALSE;
    memset(sum.words, 0, sum.width * sizeof *sum.words);
    gsize adjoint_width = nr_solver_width(solver, descent->total_bits - leaf->bits);
    for (guint32 row = 0; row < leaf->rows.count; row++)
        solver->arithmetic.add_product(&solver->arithmetic, sum,
                                       (NrWeights){visit->adjoints.data, adjoint_width, &row},
                                       nr_rows_weights(&leaf->rows, &row), 1);
    return TRUE;
}

static gboolean visit_link(Descent *descent, const Visit *visit)
{
    NrSolver *solver = &descent->pass->solver;
    const NrProblem *problem = solver->core->problem;
    const NrLink *link = &problem->links[visit->subtree];
    gsize width = nr_solver_width(solver, descent->total_bits);
    gsize size_words = solver->guide ? 1 : 0;
    g_autofree guint64 *down = g_new(guint64, 2 * width);
    guint64 *up = down + width;
    for (guint i = 0; i < link->n_components; i++) {
        guint component = nr_link_components(problem, link)[i];
        if (solver->core->owner[component] != visit->subtree || component < descent->first_wanted)
            continue;
        if (!weigh_given(descent, visit, component, TRUE, (NrWeights){down, width, NULL}) ||
            !weigh_given(descent, visit, component, FALSE, (NrWeights){up, width, NULL}))
            return FALSE;
        descent->func(component, down + size_words, up + size_words, width - size_words,
                      descent->data);
    }
    return TRUE;
}

static gboolean visit_join(Descent *descent, const Visit *visit)
{
    NrPass *pass = descent->pass;
    const guint *children = pass->plan->subtrees[visit->subtree].children;
    if (!nr_pass_compute(pass, children[0]) || !nr_pass_compute(pass, children[1]) ||
        !nr_pass_advance(pass, visit->subtree, TRUE) ||
        !nr_joiner_begin(pass->joiner, &pass->tables[children[0]], &pass->tables[children[1]]))
        return FALSE;
    Visit next[] = {{.subtree = children[0]}, {.subtree = children[1]}};
    gsize larger = pass->joiner->larger == &pass->tables[children[0]] ? 0 : 1;
    gboolean done =
        nr_joiner_backward(pass->joiner, &pass->tables[visit->subtree], descent->total_bits,
                           &visit->adjoints, &next[larger].adjoints, &next[1 - larger].adjoints);
    g_array_append_vals(descent->visits, next, 2);
    return done;
}

gboolean nr_pass_backward(NrPass *pass, NrOutcome outcome, guint first_wanted,
                          NrConditionalFunc func, gpointer data)
{
    g_autoptr(GArray) visits = g_array_new(FALSE, FALSE, sizeof(Visit));
    Visit visit = {.subtree = pass->plan->n_subtrees - 1};
    Descent descent = {pass, pass->tables[visit.subtree].bits, first_wanted, func, data, visits};
    gboolean going = seed_root(&descent, outcome, &visit);
    g_array_append_val(visits, visit);
    while (visits->len > 0) {
        visit = g_array_index(visits, Visit, visits->len - 1);
        g_array_set_size(visits, visits->len - 1);
        going = going && (visit.subtree < pass->plan->n_links ? visit_link(&descent, &visit)
                                                              : visit_join(&descent, &visit));
        nr_buffer_clear(&pass->solver.budget, &visit.adjoints);
        nr_table_clear(&pass->solver, &pass->tables[visit.subtree]);
    }
    return going;
}
