/* Q is the sum of g(U) q(U, the rest) over the sets U with the source, where g(U) is the
 * probability that U is connected and q(A, B) that all links between A and B are down. The usual
 * recurrence for g subtracts from 1, and loses its digits when links are poor. This one only adds.
 * Without its highest node v, a connected set falls into pieces that each hang on v; by the piece Y
 * that holds the next highest node,
 *
 *     g(X + v) = the sum over Y in X of g(Y) (1 - q(v, Y)) q(Y, X - Y) g(X - Y + v).
 *
 * That is 3/4 * 3^k terms for k inner nodes. Tables hold doubles and sums are long doubles, so each
 * node adds about ten roundings to the relative error: under 4e-14 in all. What underflows is
 * negligible beside Q, which is at least the probability of any cut, and beside all but a tiny R.
 *
 * A set is split in a high and a low subproblem. The low subproblems are summed from small tables
 * in the cache, and high subproblems of one size are the tasks for the threads. */
#include "engine/mcv/float.h"

#include "base/bits.h"

#include <float.h>
#include <math.h>

enum {
    MAX_LOW = 8,
    MAX_LOW_SETS = 1 << MAX_LOW,
    MAX_LOW_SPLITS = 3280, /* (3^MAX_LOW - 1) / 2 */
    MIN_INNER = 6,         /* below, integers are as quick */
    MIN_HIGH_FOR_THREADS = 4,
    LEAST_R_EXPONENT = -800
};

typedef struct {
    const NrMatrix *matrix;
    NrWorkBudget *budget;
    guint n_low;
    double splits[MAX_LOW_SPLITS]; /* q(Y, X - Y) of low sets, in the order of next_piece() */
    double *cross;                 /* q(high subproblem, low subproblem) of each set */
    double *connected;             /* g of each inner set, then g with the source */
    double *hanging;               /* g(Y) (1 - q(v, Y)) for the present v */
    double *with_node;             /* g(X + v), within `connected` */
    guint *tasks;                  /* high subproblems */
    NrWide *outcomes;              /* Q and R, by high subproblem */
    double done, total;            /* in terms */
} Tables;

double nr_mcv_float_work(guint n_nodes)
{
    guint n_inner = n_nodes - 2;
    if (LDBL_MANT_DIG < 64 || n_inner < MIN_INNER || n_inner > NR_MATRIX_MAX_INNER)
        return INFINITY;
    return 0.75 * pow(3, n_inner) + 300 * exp2(n_inner) + 2e5;
}

static long double all_down(const NrMatrix *matrix, guint first, guint second)
{
    long double product = 1;
    for (; first; first &= first - 1)
        for (guint others = second; others; others &= others - 1)
            product *= matrix->entries[nr_lowest_bit(first)][nr_lowest_bit(others)].down;
    return product;
}

/* 1 - q(NODE, SET), without subtracting. */
static long double some_up(const NrMatrix *matrix, guint node, guint set)
{
    long double sum = 0;
    for (; set; set &= set - 1) {
        const NrMatrixEntry *entry = &matrix->entries[node][nr_lowest_bit(set)];
        sum = entry->up + entry->down * sum;
    }
    return sum;
}

/* The pieces of a set are its subsets with its highest node. They run from the whole set down, for
 * as long as they are larger than their rest. */
static inline guint next_piece(guint piece, guint set)
{
    return (piece - 1) & set;
}

static void fill_constants(Tables *tables)
{
    const NrMatrix *matrix = tables->matrix;
    guint n_low_sets = 1U << tables->n_low;
    double *split = tables->splits;
    for (guint set = 1; set < n_low_sets; set++)
        for (guint piece = set; piece > (set ^ piece); piece = next_piece(piece, set))
            *split++ = (double)all_down(matrix, piece, set ^ piece);
    long double row[MAX_LOW_SETS] = {1};
    for (guint high = 0; high < 1U << matrix->n_inner; high += n_low_sets) {
        for (guint node = 0; node < tables->n_low; node++) {
            long double factor = all_down(matrix, 1U << node, high);
            for (guint low = 0; low < 1U << node; low++)
                row[low | 1U << node] = row[low] * factor;
        }
        for (guint low = 0; low < n_low_sets; low++)
            tables->cross[high | low] = (double)row[low];
    }
}

static void join_low_sets(const Tables *tables, guint node)
{
    const double *split = tables->splits;
    tables->with_node[0] = 1;
    for (guint set = 1; set < 1U << MIN(node, tables->n_low); set++) {
        long double sum = 0;
        for (guint piece = set; piece > (set ^ piece); piece = next_piece(piece, set))
            sum += (long double)*split++ * tables->hanging[piece] * tables->with_node[set ^ piece];
        tables->with_node[set] = (double)sum;
    }
}

/* Adds to SUMS, for each low subproblem, the terms whose high subproblems are PIECE and REST. */
static void add_terms(const Tables *tables, guint piece, guint rest, long double *sums)
{
    guint n_low_sets = 1U << tables->n_low;
    double left[MAX_LOW_SETS] = {0};
    double right[MAX_LOW_SETS] = {0};
    for (guint low = 0; low < n_low_sets; low++) {
        left[low] = tables->hanging[piece | low] * tables->cross[rest | low];
        right[low] = tables->with_node[rest | low] * tables->cross[piece | low];
    }
    long double scale = all_down(tables->matrix, piece, rest);
    sums[0] += scale * left[0] * right[0];
    const double *split = tables->splits;
    for (guint set = 1; set < n_low_sets; set++) {
        long double sum = 0;
        for (guint low = set; low > (set ^ low); low = next_piece(low, set))
            sum += *split++ * ((long double)left[low] * right[set ^ low] +
                               (long double)left[set ^ low] * right[low]);
        sums[set] += scale * sum;
    }
}

static double terms_of(const Tables *tables, guint high)
{
    return pow(3, tables->n_low) * exp2(nr_count_bits(high)) / 2;
}

static void join_sets(guint task, G_GNUC_UNUSED guint worker, gpointer data)
{
    const Tables *tables = data;
    NrRun *run = tables->budget->run;
    guint high = tables->tasks[task];
    nr_run_progress(run, tables->budget->stage,
                    (tables->done + task * terms_of(tables, high)) / tables->total);
    long double sums[MAX_LOW_SETS] = {0};
    for (guint piece = high; piece > (high ^ piece) && nr_run_check(run, NULL);
         piece = next_piece(piece, high))
        add_terms(tables, piece, high ^ piece, sums);
    for (guint low = 0; low < 1U << tables->n_low; low++)
        tables->with_node[high | low] = (double)sums[low];
}

static gboolean run_tasks(Tables *tables, guint n_nodes, guint count, NrTaskFunc func)
{
    if (n_nodes >= tables->n_low + MIN_HIGH_FOR_THREADS)
        nr_run_parallel(tables->budget->run, count, func, tables);
    else
        for (guint task = 0; task < count; task++)
            func(task, 0, tables);
    return nr_run_check(tables->budget->run, &tables->budget->error);
}

/* Finds g for the sets whose highest node is NODE. */
static gboolean add_node(Tables *tables, guint node)
{
    tables->with_node = tables->connected + (1U << node);
    for (guint set = 1; set < 1U << node; set++)
        tables->hanging[set] =
            (double)(tables->connected[set] * some_up(tables->matrix, node, set));
    join_low_sets(tables, node);
    guint n_high = node - MIN(node, tables->n_low);
    for (guint size = 1; size <= n_high; size++) {
        guint count = 0;
        for (guint high = 0; high < 1U << node; high += 1U << tables->n_low)
            if (nr_count_bits(high) == size)
                tables->tasks[count++] = high;
        if (!run_tasks(tables, node, count, join_sets))
            return FALSE;
        tables->done += count * terms_of(tables, tables->tasks[0]);
    }
    return TRUE;
}

static NrWide times_all_down(NrWide product, const NrMatrix *matrix, guint first, guint second)
{
    for (; first; first &= first - 1)
        for (guint others = second; others; others &= others - 1) {
            const NrWide *down =
                &matrix->entries[nr_lowest_bit(first)][nr_lowest_bit(others)].wide_down;
            product.fraction *= down->fraction;
            product.exponent += down->exponent;
        }
    return product;
}

/* Where the source reaches just U without the target, it depends on the target's links to U. */
static void sum_outcomes(guint task, G_GNUC_UNUSED guint worker, gpointer data)
{
    const Tables *tables = data;
    const NrMatrix *matrix = tables->matrix;
    guint source = 1U << matrix->n_inner;
    NrWide *outcome = tables->outcomes + 2 * (gsize)task;
    for (guint low = 0; low < 1U << tables->n_low && nr_run_check(tables->budget->run, NULL);
         low++) {
        guint set = source | task << tables->n_low | low;
        NrWide reached =
            times_all_down((NrWide){tables->connected[set], 0}, matrix, set, ~set & (source - 1));
        outcome[0] = nr_wide_add(outcome[0], times_all_down(reached, matrix, source << 1, set));
        reached.fraction *= some_up(matrix, matrix->n_inner + 1, set);
        outcome[1] = nr_wide_add(outcome[1], reached);
    }
}

static gboolean conclude(Tables *tables, const NrCircuitCore *core)
{
    guint n_inner = tables->matrix->n_inner;
    guint count = 1U << (n_inner - tables->n_low);
    if (!run_tasks(tables, n_inner, count, sum_outcomes))
        return FALSE;
    NrWide *outcomes = tables->outcomes;
    for (; count > 1; count /= 2)
        for (guint i = 0; i < count; i++)
            outcomes[i] = nr_wide_add(outcomes[i], outcomes[i + count]);
    if (scalblnl(outcomes[1].fraction, outcomes[1].exponent - LEAST_R_EXPONENT) < 1)
        return FALSE;
    /* Q / (Q + R) has the digits of Q, and its complement those of R. */
    mpq_t down;
    mpq_t sum;
    mpq_inits(down, sum, NULL);
    nr_wide_to_rational(down, outcomes[0]);
    nr_wide_to_rational(sum, outcomes[1]);
    mpq_add(sum, sum, down);
    mpq_div(down, down, sum);
    mpz_set(core->down, mpq_numref(down));
    mpz_set(core->denominator, mpq_denref(down));
    mpq_clears(down, sum, NULL);
    return TRUE;
}

gboolean nr_mcv_float_solve(const NrCircuitCore *core, const NrMatrix *matrix)
{
    guint n_low = MIN(MAX_LOW, matrix->n_inner * 2 / 3);
    gsize n_sets = (gsize)1 << matrix->n_inner;
    gsize size = n_sets * (4 * sizeof(double) + 1);
    if (!nr_work_budget_reserve(core->budget, size))
        return FALSE;
    g_autofree double *memory = g_new0(double, 4 * n_sets);
    g_autofree guint *tasks = g_new0(guint, n_sets >> n_low);
    g_autofree NrWide *outcomes = g_new0(NrWide, 2 * (n_sets >> n_low));
    g_autofree Tables *tables = g_new(Tables, 1);
    *tables = (Tables){
        .matrix = matrix,
        .budget = core->budget,
        .n_low = n_low,
        .cross = memory,
        .hanging = memory + n_sets,
        .connected = memory + 2 * n_sets,
        .tasks = tasks,
        .outcomes = outcomes,
        .total = 0.75 * pow(3, matrix->n_inner),
    };
    fill_constants(tables);
    gboolean solved = TRUE;
    for (guint node = 0; solved && node <= matrix->n_inner; node++)
        solved = add_node(tables, node);
    solved = solved && conclude(tables, core);
    nr_work_budget_release(core->budget, size);
    return solved;
}
