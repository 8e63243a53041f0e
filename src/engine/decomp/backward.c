#include "engine/decomp/backward.h"

#include "engine/decomp/table/leaf.h"

/* A part that is yet to be visited, with the derivatives by its table's weights. */
typedef struct {
    guint part;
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

static gboolean seed_root(Descent *descent, NrFate fate, Visit *visit)
{
    NrSolver *solver = &descent->pass->solver;
    const NrTable *root = &descent->pass->tables[visit->part];
    gsize width = nr_solver_width(solver, 0);
    if (!nr_buffer_zero(&solver->budget, &visit->adjoints,
                        root->rows.count * width * sizeof(guint64)))
        return FALSE;
    mpz_t one;
    mpz_init_set_ui(one, 1);
    for (gsize row = 0; row < root->rows.count; row++)
        if (solver->states->fate(root->shape, nr_sheet_key(&root->rows, row)) == fate)
            solver->arithmetic.set((guint64 *)visit->adjoints.data + row * width, width, one, one);
    mpz_clear(one);
    return TRUE;
}

static NrScaled weigh_leaf(Descent *descent, const Visit *visit)
{
    NrSolver *solver = &descent->pass->solver;
    const NrTable *leaf = &descent->pass->tables[visit->part];
    gsize width = nr_solver_width(solver, descent->total_bits);
    g_autofree guint64 *sum = g_new0(guint64, width);
    gsize adjoint_width = nr_solver_width(solver, descent->total_bits - leaf->bits);
    for (guint32 row = 0; row < leaf->rows.count; row++)
        solver->arithmetic.add_product((NrWeights){sum, width, NULL},
                                       (NrWeights){visit->adjoints.data, adjoint_width, &row},
                                       nr_sheet_weights(&leaf->rows, &row), 1);
    return nr_scaled_of(&solver->arithmetic, sum, width);
}

static gboolean visit_link(Descent *descent, const Visit *visit)
{
    NrSolver *solver = &descent->pass->solver;
    const NrProblem *problem = solver->core->problem;
    const NrLink *link = &problem->links[visit->part];
    NrTable *leaf = &descent->pass->tables[visit->part];
    for (guint i = 0; i < link->n_needs; i++) {
        guint component = nr_link_needs(problem, link)[i];
        if (solver->core->owner[component] != visit->part || component < descent->first_wanted)
            continue;
        if (!nr_leaf_fill_given(solver, visit->part, component, TRUE, leaf))
            return FALSE;
        g_auto(NrScaled) given_down = weigh_leaf(descent, visit);
        if (!nr_leaf_fill_given(solver, visit->part, component, FALSE, leaf))
            return FALSE;
        g_auto(NrScaled) given_up = weigh_leaf(descent, visit);
        descent->func(component, &given_down, &given_up, descent->data);
    }
    return TRUE;
}

static gboolean visit_join(Descent *descent, const Visit *visit)
{
    NrPass *pass = descent->pass;
    const guint *children = pass->plan->parts[visit->part].children;
    if (!nr_pass_compute(pass, children[0]) || !nr_pass_compute(pass, children[1]) ||
        !nr_pass_advance(pass, visit->part, TRUE) ||
        !nr_joiner_begin(pass->joiner, &pass->tables[children[0]], &pass->tables[children[1]]))
        return FALSE;
    Visit next[] = {{.part = children[0]}, {.part = children[1]}};
    gsize base = pass->joiner->base == &pass->tables[children[0]] ? 0 : 1;
    gboolean done =
        nr_joiner_backward(pass->joiner, &pass->tables[visit->part], descent->total_bits,
                           &visit->adjoints, &next[base].adjoints, &next[1 - base].adjoints);
    g_array_append_vals(descent->visits, next, 2);
    return done;
}

gboolean nr_pass_backward(NrPass *pass, NrFate fate, guint first_wanted, NrConditionalFunc func,
                          gpointer data)
{
    g_autoptr(GArray) visits = g_array_new(FALSE, FALSE, sizeof(Visit));
    Visit visit = {.part = pass->plan->n_parts - 1};
    Descent descent = {pass, pass->tables[visit.part].bits, first_wanted, func, data, visits};
    gboolean going = seed_root(&descent, fate, &visit);
    g_array_append_val(visits, visit);
    while (visits->len > 0) {
        visit = g_array_index(visits, Visit, visits->len - 1);
        g_array_set_size(visits, visits->len - 1);
        going = going && (visit.part < pass->plan->n_links ? visit_link(&descent, &visit)
                                                           : visit_join(&descent, &visit));
        nr_buffer_clear(&pass->solver.budget, &visit.adjoints);
        nr_table_clear(&pass->solver, &pass->tables[visit.part]);
    }
    return going;
}
