/* The tasks of a join divide one table and share the other. Each writes the divided table's
 * adjoints in place, and keeps its share of the other's apart, to be added in the order of the
 * tasks. */
#include "engine/decomp/join/join.h"

typedef struct {
    NrJoiner *joiner;
    NrAdjoints whole;
    guint n_shared; /* the rows of the table that is not divided */
    guint first_task;
    NrBuffer *shares;
    double *operations;
} Pass;

static NrWeights *shared_side(const NrJoiner *joiner, NrAdjoints *adjoints)
{
    return joiner->splits_larger ? &adjoints->move_adjoints : &adjoints->larger_adjoints;
}

static void walk_back(guint number, guint worker, gpointer data)
{
    const Pass *pass = data;
    NrPassBudget *budget = &pass->joiner->solver->budget;
    NrWalk walk = nr_joiner_walk(pass->joiner, pass->first_task + number, worker);
    NrAdjoints adjoints = pass->whole;
    adjoints.larger_adjoints.words += walk.first_state * adjoints.larger_adjoints.width;
    if (pass->joiner->n_tasks > 1) {
        NrWeights *shared = shared_side(pass->joiner, &adjoints);
        if (!nr_buffer_zero(budget, &pass->shares[number],
                            pass->n_shared * shared->width * sizeof(guint64)))
            return;
        shared->words = pass->shares[number].data;
    }
    walk.adjoints = &adjoints;
    if (nr_walk_run(&walk))
        pass->operations[number] = walk.operations;
}

static void add_share(Pass *pass, const NrBuffer *share)
{
    const NrArithmetic *arithmetic = &pass->joiner->solver->arithmetic;
    NrWeights sum = *shared_side(pass->joiner, &pass->whole);
    NrWeights term = {share->data, sum.width, NULL};
    for (guint row = 0; row < pass->n_shared;
         row++, sum.words += sum.width, term.words += sum.width)
        arithmetic->add(arithmetic, sum, term, 1);
}

static gboolean run_tasks(NrJoiner *joiner, NrAdjoints whole)
{
    NrSolver *solver = joiner->solver;
    guint threads = nr_run_threads(solver->budget.run);
    guint length = MIN(joiner->n_tasks, (joiner->splits_larger ? 16 : 2) * threads);
    g_autofree NrBuffer *shares = g_new0(NrBuffer, length);
    g_autofree double *operations = g_new0(double, length);
    guint n_shared =
        joiner->splits_larger ? joiner->smaller->rows.count : joiner->larger->rows.count;
    Pass pass = {joiner, whole, n_shared, 0, shares, operations};
    for (; pass.first_task < joiner->n_tasks; pass.first_task += length) {
        guint count = MIN(length, joiner->n_tasks - pass.first_task);
        nr_run_parallel(solver->budget.run, count, walk_back, &pass);
        if (!nr_budget_check(&solver->budget))
            break;
        for (guint i = 0; i < count; i++) {
            solver->operations += 2 * operations[i] + 1;
            if (joiner->n_tasks > 1)
                add_share(&pass, &shares[i]);
        }
    }
    for (guint i = 0; i < length; i++)
        nr_buffer_clear(&solver->budget, &shares[i]);
    return !nr_budget_failed(&solver->budget);
}

static gboolean zero_adjoints(NrSolver *solver, const NrTable *table, double total_bits,
                              NrBuffer *buffer, NrWeights *adjoints)
{
    gsize width = nr_solver_width(solver, total_bits - table->bits);
    if (!nr_buffer_zero(&solver->budget, buffer, table->rows.count * width * sizeof(guint64)))
        return FALSE;
    *adjoints = (NrWeights){buffer->data, width, NULL};
    return TRUE;
}

gboolean nr_joiner_backward(NrJoiner *joiner, const NrTable *joined, double total_bits,
                            const NrBuffer *joined_adjoints, NrBuffer *larger_adjoints,
                            NrBuffer *smaller_adjoints)
{
    NrSolver *solver = joiner->solver;
    NrIndex *index = &joiner->workers[0].sums.index;
    NrRows rows = joined->rows;
    rows.key_words = joiner->border_map.shape.key_words;
    if (joined->first_keys.data)
        rows.keys = joined->first_keys;
    NrAdjoints whole = {
        .joined = &rows,
        .joined_index = index,
        .joined_adjoints = {joined_adjoints->data,
                            nr_solver_width(solver, total_bits - joined->bits), NULL},
    };
    return nr_index_build(&solver->budget, index, &rows, 0) &&
           zero_adjoints(solver, joiner->larger, total_bits, larger_adjoints,
                         &whole.larger_adjoints) &&
           zero_adjoints(solver, joiner->smaller, total_bits, smaller_adjoints,
                         &whole.move_adjoints) &&
           run_tasks(joiner, whole);
}
