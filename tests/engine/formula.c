/* The sum of disjoint products, beside Abraham's. */
#include "engine/formula/formula.h"
#include "cuts/search.h"
#include "engine/formula/sums.h"
#include "engine/harness.h"
#include "support/random_flow.h"

typedef struct {
    guint64 down, up;
} Product;

static guint64 mask_of(const guint *components, guint count)
{
    guint64 mask = 0;
    for (guint i = 0; i < count; i++)
        mask |= (guint64)1 << components[i];
    return mask;
}

static gboolean note_product(const NetrelProduct *product, gpointer products)
{
    const Product masks = {mask_of(product->down, product->n_down),
                           mask_of(product->up, product->n_up)};
    g_array_append_vals(products, &masks, 1);
    return TRUE;
}

static GArray *products_of(const NrProblem *problem, NrRun *run)
{
    NrWorkBudget budget = nr_work_budget_start(run, "testing");
    g_autoptr(NrProducts) formula = nr_formula_find(problem, &budget);
    GArray *products = g_array_new(FALSE, FALSE, sizeof(Product));
    mpz_t count;
    mpz_init(count);
    if (!formula || !nr_products_foreach(formula, &budget, note_product, products) ||
        !nr_products_count(formula, &budget, count) || mpz_cmp_ui(count, products->len) != 0 ||
        budget.reserved)
        ck_abort_msg("no formula, or a wrong count, for %s", problem_describe(problem));
    mpz_clear(count);
    return products;
}

static gboolean note_cut(NetrelCut *cut, gpointer cuts)
{
    guint order = 0;
    const guint *components = netrel_cut_components(cut, &order);
    g_array_append_vals(cuts, &(guint64){mask_of(components, order)}, 1);
    return TRUE;
}

static int by_order(gconstpointer a, gconstpointer b)
{
    int difference =
        __builtin_popcountll(*(const guint64 *)a) - __builtin_popcountll(*(const guint64 *)b);
    return difference ? difference : oracle_compare_masks(a, b);
}

/* Splits PRODUCT on the components that it leaves open in the EARLIER cut: each in turn is the
 * first of them that is up. */
static void make_disjoint(Product product, guint64 earlier, GArray *parts)
{
    if (product.up & earlier) {
        g_array_append_val(parts, product);
        return;
    }
    for (guint64 open = earlier & ~product.down; open; open &= open - 1) {
        g_array_append_vals(parts, &(Product){product.down, product.up | (open & -open)}, 1);
        product.down |= open & -open;
    }
}

/* Abraham (1979): the cuts come smallest first, and each is made disjoint from all before it. */
static GArray *products_by_abraham(const NrProblem *problem, NrRun *run)
{
    NrWorkBudget budget = nr_work_budget_start(run, "testing");
    g_autoptr(GArray) cuts = g_array_new(FALSE, FALSE, sizeof(guint64));
    nr_search_all(problem, &budget, note_cut, cuts);
    g_array_sort(cuts, by_order);
    GArray *products = g_array_new(FALSE, FALSE, sizeof(Product));
    for (guint i = 0; i < cuts->len; i++) {
        g_autoptr(GArray) parts = g_array_new(FALSE, FALSE, sizeof(Product));
        g_array_append_vals(parts, &(Product){g_array_index(cuts, guint64, i), 0}, 1);
        for (guint earlier = 0; earlier < i; earlier++) {
            guint count = parts->len;
            for (guint part = 0; part < count; part++)
                make_disjoint(g_array_index(parts, Product, part),
                              g_array_index(cuts, guint64, earlier), parts);
            g_array_remove_range(parts, 0, count);
        }
        g_array_append_vals(products, parts->data, parts->len);
    }
    return products;
}

/* In a state that fails just one product holds, and in any other none. */
static void assert_partition(const GArray *products, const NrProblem *problem)
{
    for (guint64 down = 0; down < (guint64)1 << problem->n_components; down++) {
        guint holding = 0;
        for (guint i = 0; i < products->len; i++) {
            const Product *product = &g_array_index(products, Product, i);
            holding += !(product->down & ~down) && !(product->up & down);
        }
        if (holding != (guint)oracle_is_cut(problem, down))
            ck_abort_msg("%u products hold at once in %s", holding, problem_describe(problem));
    }
}

START_TEST(the_products_split_the_failing_states)
{
    g_autoptr(NrRun) run = nr_run_new(NULL);
    for (guint seed = 0; seed < (guint)test_rounds(200); seed++) {
        g_autoptr(RandomProblem) random =
            random_problem_new(seed, seed * 131 & (RANDOM_ALL | RANDOM_TARGETS), 4 + seed % 7);
        g_autoptr(RandomFlow) flow = seed % 5 ? NULL : random_flow_new(seed / 5, 6, 2);
        const NrProblem *problem = flow ? flow->problem : random->problem;
        g_autoptr(GArray) products = (_i ? products_by_abraham : products_of)(problem, run);
        assert_partition(products, problem);
    }
}
END_TEST

/* The table in doc/methods.md. No rows stands for a complete graph. */
static const struct {
    guint rows, columns;
    guint by_abraham, ours;
} comparisons[] = {{2, 4, 34, 27},      {3, 3, 77, 60}, {3, 4, 654, 340},
                   {4, 4, 14543, 5405}, {0, 5, 19, 17}, {0, 6, 107, 86}};

START_TEST(the_manual_compares_them_rightly)
{
    g_autoptr(NrProblem) problem = comparisons[_i].rows
                                       ? shape_grid(comparisons[_i].rows, comparisons[_i].columns)
                                       : shape_complete(comparisons[_i].columns);
    g_autoptr(NrRun) run = nr_run_new(NULL);
    g_autoptr(GArray) plain = products_by_abraham(problem, run);
    g_autoptr(GArray) ours = products_of(problem, run);
    ck_assert_msg(plain->len == comparisons[_i].by_abraham && ours->len == comparisons[_i].ours,
                  "Abraham's method has %u products, and ours %u", plain->len, ours->len);
}
END_TEST

/* At q = 1/2, a product of K components holds in one state of 2^K. This grid has too many cuts for
 * the first way to its diagram. */
START_TEST(a_large_formula_adds_up_to_q)
{
    g_autoptr(RandomProblem) grid = with_equal_failures(shape_grid(4, 12), "1/2");
    g_autoptr(NrRun) run = nr_run_new(NULL);
    NrWorkBudget budget = nr_work_budget_start(run, "testing");
    g_autoptr(NrProducts) formula = nr_formula_find(grid->problem, &budget);
    g_autofree double *chances = g_new0(double, formula->sums->len);
    chances[NR_BDD_TRUE] = 1;
    for (guint i = NR_BDD_TRUE + 1; i <= formula->root; i++) {
        const guint *terms = nr_sum_at(formula, i)->terms;
        chances[i] = chances[terms[NR_SAYS_NOTHING]] +
                     (chances[terms[NR_SAYS_DOWN]] + chances[terms[NR_SAYS_UP]]) / 2;
    }
    g_autoptr(NetrelResult) result = result_of(grid->problem, NULL);
    ck_assert_double_eq_tol(chances[formula->root], mpq_get_d(result->unreliability), 1e-12);
}
END_TEST

TEST_TOPIC(formula)
{
    tcase_add_test(tests, a_large_formula_adds_up_to_q);
    tcase_add_loop_test(tests, the_products_split_the_failing_states, 0, 2);
    tcase_add_loop_test(tests, the_manual_compares_them_rightly, 0, G_N_ELEMENTS(comparisons));
}
