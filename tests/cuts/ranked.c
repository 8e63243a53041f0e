/* Every query, on every mixture of features. */
#include "cuts/diagram/family.h"
#include "cuts/fixtures.h"
#include "cuts/ranked/branch.h"
#include "cuts/weak_points.h"
#include "graph/series.h"

#include <math.h>

static void drop_repeats(GArray *cuts)
{
    g_array_sort(cuts, oracle_compare_masks);
    for (guint i = cuts->len; i-- > 1;)
        if (g_array_index(cuts, guint64, i) == g_array_index(cuts, guint64, i - 1))
            g_array_remove_index(cuts, i);
}

static void add_cuts_of_all_targets(GArray *cuts, NrProblem *problem)
{
    for (guint target = 0; target < problem->n_nodes; target++) {
        nr_problem_set_target(problem, target);
        g_autoptr(GArray) more = oracle_minimal_cuts(problem);
        g_array_append_vals(cuts, more->data, more->len);
    }
}

static GArray *cuts_by_brute_force(const NrProblem *problem, NetrelCutScope scope)
{
    if (scope == NETREL_CUTS_OF_TARGET)
        return oracle_minimal_cuts(problem);
    g_autoptr(NrProblem) copy = nr_problem_copy(problem, 0, 0);
    GArray *cuts = g_array_new(FALSE, FALSE, sizeof(guint64));
    if (scope == NETREL_CUTS_OF_ALL_TARGETS) {
        add_cuts_of_all_targets(cuts, copy);
        return cuts;
    }
    copy->n_sources = 1;
    for (copy->sources[0] = 0; copy->sources[0] < copy->n_nodes; copy->sources[0]++)
        add_cuts_of_all_targets(cuts, copy);
    drop_repeats(cuts);
    return cuts;
}

static int by_falling_probability(gconstpointer a, gconstpointer b, gpointer problem)
{
    mpq_t first;
    mpq_t second;
    mpq_inits(first, second, NULL);
    oracle_cut_probability(problem, *(const guint64 *)a, first);
    oracle_cut_probability(problem, *(const guint64 *)b, second);
    int order = mpq_cmp(second, first);
    mpq_clears(first, second, NULL);
    return order ? order
                 : __builtin_popcountll(*(const guint64 *)a) -
                       __builtin_popcountll(*(const guint64 *)b);
}

/* The top must be different cuts out of ALL, with the probabilities and orders of its first. */
static void check_top(NrProblem *problem, NetrelCutScope scope, GArray *all, guint max_order,
                      guint count)
{
    g_autoptr(GArray) top = list_cuts(problem, scope, max_order, count);
    g_array_sort_with_data(all, by_falling_probability, problem);
    gboolean right = top->len == MIN(count, all->len);
    for (guint i = 0; right && i < top->len; i++)
        right = by_falling_probability(&g_array_index(top, guint64, i),
                                       &g_array_index(all, guint64, i), problem) == 0;
    g_array_sort(all, oracle_compare_masks);
    for (guint i = 0; right && i < top->len; i++)
        right =
            g_array_binary_search(all, &g_array_index(top, guint64, i), oracle_compare_masks, NULL);
    drop_repeats(top);
    if (!right || top->len != MIN(count, all->len))
        ck_abort_msg("wrong top %u up to order %u of %s", count, max_order,
                     problem_describe(problem));
}

static void check_queries(NrProblem *problem, NetrelCutScope scope, GArray *expected, guint seed)
{
    const guint orders[] = {ANY, 6, 4, 3, 2, 1, 0};
    for (guint i = 0; i < G_N_ELEMENTS(orders); i++) {
        keep_up_to(expected, orders[i]);
        g_autoptr(GArray) actual = list_cuts(problem, scope, orders[i], ANY);
        assert_same_cuts(actual, expected, problem);
        if (scope == NETREL_CUTS_OF_ALL_TARGETS || (i > 0 && i != 1 + seed % 5))
            continue;
        check_top(problem, scope, expected, orders[i], seed % 7);
        check_top(problem, scope, expected, orders[i], 60);
    }
}

START_TEST(agrees_with_brute_force)
{
    NetrelCutScope scope = (NetrelCutScope)_i;
    gboolean one_pair = scope == NETREL_CUTS_OF_TARGET;
    for (guint seed = 0; seed < (guint)test_rounds(one_pair ? 1024 : 256); seed++) {
        g_autoptr(RandomProblem) random =
            random_problem_new(seed, seed * 131 & EVERY_MIXTURE, 4 + seed % (one_pair ? 13 : 7));
        g_autoptr(GArray) expected = cuts_by_brute_force(random->problem, scope);
        check_queries(random->problem, scope, expected, seed);
    }
}
END_TEST

START_TEST(flows_agree_with_listing_beyond_brute_force)
{
    for (guint seed = 0; seed < (guint)test_rounds(100); seed++) {
        g_autoptr(RandomProblem) random = random_problem_new(seed, seed * 131 & EVERY_MIXTURE, 30);
        g_autoptr(GArray) all = list_cuts(random->problem, NETREL_CUTS_OF_TARGET, ANY, ANY);
        check_queries(random->problem, NETREL_CUTS_OF_TARGET, all, seed);
    }
}
END_TEST

static gboolean search_by_flows(const NrSearch *search, const NrSubproblem *block)
{
    g_autoptr(NrBrancher) brancher = nr_brancher_new(search, block);
    return nr_brancher_run(brancher, INFINITY);
}

static gboolean search_in_diagram(const NrSearch *search, const NrSubproblem *block)
{
    g_autoptr(NrFamily) family =
        nr_family_new(block->problem, NR_FAMILY_OF_CUTS, search->cut->budget);
    return nr_family_search(family, search, NULL);
}

static void keep_above(GArray *cuts, const NrProblem *problem, mpq_srcptr floor)
{
    mpq_t probability;
    mpq_init(probability);
    for (guint i = cuts->len; i-- > 0;) {
        oracle_cut_probability(problem, g_array_index(cuts, guint64, i), probability);
        if (mpq_cmp(probability, floor) <= 0)
            g_array_remove_index(cuts, i);
    }
    mpq_clear(probability);
}

/* A query would mostly list blocks of this size, and never come to the diagram. */
START_TEST(each_way_alone_selects_the_same_cuts)
{
    NrRun *run = shared_run();
    NrWorkBudget budget = nr_work_budget_start(run, "testing");
    mpq_t floor;
    mpq_init(floor);
    mpq_set_ui(floor, 1, 100);
    for (guint seed = 0; seed < (guint)test_rounds(1024); seed++) {
        g_autoptr(RandomProblem) random = random_problem_new(seed, seed & EVERY_MIXTURE, 14);
        g_autoptr(NrSeries) series = nr_series_new(random->problem);
        for (guint i = 0; i < series->n_subproblems; i++) {
            g_autoptr(NrSubproblem) block = nr_series_subproblem(series, i);
            for (guint component = 0; component < block->problem->n_components; component++)
                block->components[component] = component;
            g_autoptr(NetrelCut) cut = nr_cut_new(block->problem, &budget);
            g_autoptr(GArray) actual = g_array_new(FALSE, FALSE, sizeof(guint64));
            NrSearch search = {cut, note_mask, actual, 1 + seed % 7, seed % 3 ? NULL : floor};
            ck_assert((_i ? search_in_diagram : search_by_flows)(&search, block));
            g_autoptr(GArray) expected = oracle_minimal_cuts(block->problem);
            keep_up_to(expected, search.max_order);
            if (search.floor)
                keep_above(expected, block->problem, floor);
            assert_same_cuts(actual, expected, block->problem);
        }
    }
    mpq_clear(floor);
    ck_assert_uint_eq(budget.reserved, 0);
}
END_TEST

/* LADDERS of ten rungs side by side, between a source and a target: 9^LADDERS equal cuts or more.
 */
static NrProblem *parallel_ladders(guint ladders)
{
    g_autoptr(NrProblem) ladder = shape_grid(2, 10);
    g_autoptr(GArray) ends = g_array_new(FALSE, FALSE, sizeof(guint));
    guint target = 18 * ladders + 1;
    for (guint i = 0; i < 2 * ladders * ladder->n_links; i++) {
        const NrLink *link = &ladder->links[i / 2 % ladder->n_links];
        guint node = i % 2 ? link->to : link->from;
        if (node != 0)
            node =
                node == nr_problem_target(ladder) ? target : node + 18 * (i / 2 / ladder->n_links);
        g_array_append_val(ends, node);
    }
    return shape_of_edges(target + 1, (const guint *)ends->data, ends->len / 2);
}

static void set_all(const RandomProblem *random, const char *fail)
{
    for (guint i = 0; i < random->n_values; i++)
        mpq_set_str(random->fail[i], fail, 10);
}

typedef struct {
    guint member, count;
} Census;

static gboolean count_member(NetrelCut *cut, gpointer data)
{
    Census *census = data;
    guint order = 0;
    const guint *components = netrel_cut_components(cut, &order);
    for (guint i = 0; i < order; i++)
        census->count += census->member == ANY ? i == 0 : components[i] == census->member;
    return TRUE;
}

/* How many of the TOP cuts have MEMBER, which may be ANY. */
static guint count_top(const NrProblem *problem, guint top, guint member)
{
    NrRun *run = shared_run();
    NetrelCutQuery query = {NETREL_CUTS_OF_TARGET, ANY, top};
    Census census = {member, 0};
    ck_assert(nr_cuts_foreach(problem, NULL, &query, run, count_member, &census, NULL));
    return census.count;
}

START_TEST(top_sees_the_least_difference_among_countless_ties)
{
    g_autoptr(RandomProblem) random = random_problem_wrap(parallel_ladders(12), 0, RANDOM_PLAIN);
    set_all(random, "1/10");
    guint favoured = 5 * 28 + 8; /* a rail in the middle of a ladder */
    mpq_set_str(random->fail[favoured],
                "1000000000000000000000000000000000000000000000000001/"
                "10000000000000000000000000000000000000000000000000000",
                10);
    ck_assert_uint_eq(count_top(random->problem, 20, favoured), 20);
}
END_TEST

START_TEST(top_of_a_large_grid_needs_no_listing)
{
    const char *const values[] = {"1/100", "0", "1"};
    g_autoptr(RandomProblem) random = random_problem_wrap(shape_grid(30, 30), 0, RANDOM_PLAIN);
    set_all(random, values[_i]);
    ck_assert_uint_eq(count_top(random->problem, 20, ANY), 20);
    /* Each corner alone, and with either of its neighbours. */
    ck_assert_uint_eq(count_cuts(random->problem, NETREL_CUTS_OF_TARGET, 3), 6);
}
END_TEST

/* Neighbouring paths meet in dozens of these groups by accident. */
START_TEST(top_is_not_misled_by_many_small_groups)
{
    g_autoptr(NrProblem) grid = shape_grid(30, 30);
    NrProblem *problem = nr_problem_copy(grid, 0, grid->n_links / 3);
    problem->n_links = problem->n_uses = 0;
    for (guint i = 0; i < grid->n_links; i++) {
        const guint components[] = {i, grid->n_links + i / 3};
        nr_problem_add_link(problem, grid->links[i].from, grid->links[i].to, FALSE, components, 2);
    }
    problem->sources[0] = 7 * 30 + 7;
    nr_problem_set_target(problem, 22 * 30 + 22);
    g_autoptr(RandomProblem) random = random_problem_wrap(problem, 0, RANDOM_PLAIN);
    set_all(random, "1/100");
    ck_assert_uint_eq(count_top(problem, 20, ANY), 20);
}
END_TEST

START_TEST(weak_points_leave_out_what_cannot_happen)
{
    g_autoptr(RandomProblem) chain = random_problem_wrap(shape_grid(1, 4), 0, RANDOM_PLAIN);
    set_all(chain, "1/10");
    mpq_set_ui(chain->fail[1], 0, 1);
    mpq_set_ui(chain->fail[2], 1, 5);
    NrRun *run = shared_run();
    g_autoptr(GArray) singles = nr_single_points_of_failure(chain->problem, run, NULL);
    ck_assert_uint_eq(singles->len, 2);
    ck_assert_uint_eq(g_array_index(singles, guint, 1), 2);
    g_autoptr(GPtrArray) top = nr_top_cuts(chain->problem, 5, run, NULL);
    ck_assert_uint_eq(top->len, 2);
    ck_assert_uint_eq(((const NrRankedCut *)top->pdata[0])->components[0], 2);
}
END_TEST

TEST_TOPIC(ranked)
{
    tcase_add_test(tests, weak_points_leave_out_what_cannot_happen);
    tcase_add_loop_test(tests, agrees_with_brute_force, 0, NETREL_CUTS_OF_ALL_PAIRS + 1);
    tcase_add_test(tests, flows_agree_with_listing_beyond_brute_force);
    tcase_add_loop_test(tests, each_way_alone_selects_the_same_cuts, 0, 2);
    tcase_add_test(tests, top_sees_the_least_difference_among_countless_ties);
    tcase_add_test(tests, top_is_not_misled_by_many_small_groups);
    tcase_add_loop_test(tests, top_of_a_large_grid_needs_no_listing, 0, 3);
}
