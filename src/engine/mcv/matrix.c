#include "engine/mcv/matrix.h"

#include <float.h>
#include <math.h>
#include <mpfr.h>

static guint place_of(const NrProblem *problem, guint node)
{
    if (node == problem->sources[0] || node == nr_problem_target(problem))
        return problem->n_nodes - 1 - (node == problem->sources[0]);
    return node - (node > problem->sources[0]) - (node > nr_problem_target(problem));
}

/* For each two places, the probability that no link leads from the first to the second. */
static mpq_t *tabulate(const NrProblem *problem)
{
    guint size = problem->n_nodes;
    mpq_t *down = g_new(mpq_t, size * size);
    for (guint i = 0; i < size * size; i++) {
        mpq_init(down[i]);
        mpq_set_ui(down[i], 1, 1);
    }
    mpq_t fail;
    mpq_init(fail);
    for (guint i = 0; i < problem->n_links; i++) {
        const NrLink *link = &problem->links[i];
        mpq_set_ui(fail, 0, 1);
        if (link->n_components)
            mpq_set(fail, problem->fail[*nr_link_components(problem, link)]);
        mpq_canonicalize(fail);
        guint from = place_of(problem, link->from);
        guint to = place_of(problem, link->to);
        mpq_mul(down[from * size + to], down[from * size + to], fail);
        if (!link->directed)
            mpq_mul(down[to * size + from], down[to * size + from], fail);
    }
    mpq_clear(fail);
    return down;
}

static NrMatrixEntry round_entry(mpq_srcptr down)
{
    MPFR_DECL_INIT(rounded, LDBL_MANT_DIG);
    NrMatrixEntry entry;
    mpfr_set_q(rounded, down, MPFR_RNDN);
    entry.down = mpfr_get_ld(rounded, MPFR_RNDN);
    entry.wide_down.exponent = 0;
    entry.wide_down.fraction = mpfr_get_ld_2exp(&entry.wide_down.exponent, rounded, MPFR_RNDN);
    mpfr_set_ui(rounded, 1, MPFR_RNDN);
    mpfr_sub_q(rounded, rounded, down, MPFR_RNDN);
    entry.up = mpfr_get_ld(rounded, MPFR_RNDN);
    return entry;
}

/* Two opposite arcs that fail equally are as good as an edge, since a search from the source tries
 * only one of them. Arcs into the source and out of the target do not matter. */
NrMatrix *nr_matrix_new(const NrProblem *problem)
{
    guint size = problem->n_nodes;
    if (size > NR_MATRIX_MAX_INNER + 2)
        return NULL;
    mpq_t *down = tabulate(problem);
    NrMatrix *matrix = g_new0(NrMatrix, 1);
    guint source = matrix->n_inner = size - 2;
    gboolean symmetric = TRUE;
    for (guint high = 0; high < size; high++)
        for (guint low = 0; low < high; low++) {
            mpq_srcptr upward = down[low * size + high];
            mpq_srcptr downward = down[high * size + low];
            symmetric &= high >= source || mpq_equal(upward, downward);
            matrix->entries[low][high] = matrix->entries[high][low] =
                round_entry(high == source ? downward : upward);
        }
    for (guint i = 0; i < size * size; i++)
        mpq_clear(down[i]);
    g_free(down);
    if (!symmetric)
        g_clear_pointer(&matrix, g_free);
    return matrix;
}

NrWide nr_wide_add(NrWide a, NrWide b)
{
    if (a.fraction == 0 || b.fraction == 0)
        return a.fraction == 0 ? b : a;
    long exponent = MAX(a.exponent, b.exponent);
    return (NrWide){scalblnl(a.fraction, a.exponent - exponent) +
                        scalblnl(b.fraction, b.exponent - exponent),
                    exponent};
}

void nr_wide_to_rational(mpq_ptr rational, NrWide value)
{
    MPFR_DECL_INIT(rounded, LDBL_MANT_DIG);
    mpfr_set_ld(rounded, value.fraction, MPFR_RNDN);
    mpfr_mul_2si(rounded, rounded, value.exponent, MPFR_RNDN);
    mpfr_get_q(rational, rounded);
}
