/* The MCV search. */
#include "cuts/fixtures.h"

#include <string.h>

/* Nodes are digits, with the source 0 and the target the highest. */
static const struct {
    const char *edges, *mcvs;
} examples[] = {
    /* The example of the paper, in its order. */
    {"01 02 12 13 14 23 34 35 45", "0 01 012 0123 01234 0124 014 02 023"},
    /* Yeh's search omits the source alone, */
    {"01", "0"},
    /* stops before it has tried the source's other neighbours, */
    {"01 02 13 23", "0 01 012 02"},
    /* and takes 012 to be no MCV because 01 is none. */
    {"01 02 12 13", "0 02 012"},
    /* The corrected search reports 0 beside a dead end, and misses a set with one. */
    {"01 02", "01"},
    {"01 13 12", "0 012"},
    /* It keeps 2 blocked after taking 1 back, and so misses 02 and 023. */
    {"01 02 13 14 23 24", "0 01 013 0123 02 023"},
};

static NrProblem *parse_edges(const char *text)
{
    guint ends[32];
    guint count = 0;
    guint highest = 0;
    for (; *text; text++)
        if (*text != ' ') {
            ends[count] = (guint)g_ascii_digit_value(*text);
            highest = MAX(highest, ends[count]);
            count++;
        }
    return shape_of_edges(highest + 1, ends, count / 2);
}

START_TEST(pins_the_faults_of_the_published_searches)
{
    g_autoptr(NrProblem) problem = parse_edges(examples[_i].edges);
    g_autoptr(GArray) cuts = list_cuts(problem, NETREL_CUTS_OF_TARGET, ANY, ANY);
    g_autoptr(GString) mcvs = g_string_new(NULL);
    for (guint i = 0; i < cuts->len; i++) {
        guint8 reached[10];
        oracle_reach(problem, g_array_index(cuts, guint64, i), reached);
        g_string_append(mcvs, i ? " " : "");
        for (guint node = 0; node < problem->n_nodes; node++)
            if (reached[node])
                g_string_append_printf(mcvs, "%u", node);
    }
    ck_assert_str_eq(mcvs->str, examples[_i].mcvs);
}
END_TEST

/* The links that leave SIDE, a mask of nodes. */
static guint64 links_leaving(const NrProblem *problem, guint side)
{
    guint64 links = 0;
    for (guint i = 0; i < problem->n_links; i++)
        links |= (guint64)((side >> problem->links[i].from ^ side >> problem->links[i].to) & 1)
                 << i;
    return links;
}

/* A minimal cut is the set of links that leave some source side, and holds no other such set. */
static GArray *cuts_by_sides(const NrProblem *problem)
{
    GArray *cuts = g_array_new(FALSE, FALSE, sizeof(guint64));
    guint end = 1U << problem->targets[0];
    guint64 leaving[32] = {0};
    for (guint side = 1; side < end; side += 2)
        leaving[side] = links_leaving(problem, side);
    for (guint side = 1; side < end; side += 2) {
        gboolean minimal = TRUE;
        for (guint other = 1; other < end; other += 2)
            if (!(leaving[other] & ~leaving[side]))
                minimal &= leaving[other] == leaving[side] && other >= side;
        if (minimal)
            g_array_append_val(cuts, leaving[side]);
    }
    return cuts;
}

START_TEST(is_right_on_every_small_graph)
{
    g_autoptr(NrProblem) complete = shape_complete((guint)_i);
    for (guint graph = 0; graph < 1U << complete->n_links; graph++) {
        guint ends[30];
        guint count = 0;
        for (guint i = 0; i < complete->n_links; i++)
            if (graph >> i & 1) {
                ends[count++] = complete->links[i].from;
                ends[count++] = complete->links[i].to;
            }
        g_autoptr(NrProblem) problem = shape_of_edges((guint)_i, ends, count / 2);
        g_autoptr(GArray) actual = list_cuts(problem, NETREL_CUTS_OF_TARGET, ANY, ANY);
        g_autoptr(GArray) expected = cuts_by_sides(problem);
        assert_same_cuts(actual, expected, problem);
    }
}
END_TEST

/* The search as printed, with B cleared on a pop, for graphs without dead ends. */
typedef struct {
    const NrProblem *problem;
    GArray *cuts;
} Printed;

static gboolean is_connected(const NrProblem *problem, guint nodes)
{
    guint found = nodes & -nodes;
    for (guint round = 0; round < problem->n_nodes; round++)
        for (guint i = 0; i < problem->n_links; i++) {
            guint ends = 1U << problem->links[i].from | 1U << problem->links[i].to;
            found |= ends & found ? ends & nodes : 0;
        }
    return found == nodes;
}

// NOLINTNEXTLINE(misc-no-recursion): one level a node
static void search_as_printed(const Printed *printed, guint side, guint barred)
{
    const NrProblem *problem = printed->problem;
    guint64 cut = links_leaving(problem, side);
    g_array_append_val(printed->cuts, cut);
    for (guint node = 1; node < 1U << problem->n_nodes; node <<= 1)
        if (!(node & (side | barred)) && is_connected(problem, side | node) &&
            is_connected(problem, ((1U << problem->n_nodes) - 1) ^ side ^ node)) {
            search_as_printed(printed, side | node, barred);
            barred |= node;
        }
}

/* A path through all nodes in random order, and some chords: blocks in series, without dead ends.
 */
static NrProblem *random_series(GRand *rand, guint n_nodes)
{
    guint path[12] = {0};
    for (guint i = 0; i < n_nodes; i++) {
        guint other = (guint)g_rand_int_range(rand, 0, (gint32)i + 1);
        path[i] = path[other];
        path[other] = i;
    }
    guint ends[48];
    guint count = 0;
    for (guint i = 1; i < n_nodes; i++) {
        ends[count++] = path[i - 1];
        ends[count++] = path[i];
        guint span = (guint)g_rand_int_range(rand, 1, 12);
        if (span <= MIN(i, 6)) {
            ends[count++] = path[i - span];
            ends[count++] = path[i];
        }
    }
    NrProblem *problem = shape_of_edges(n_nodes, ends, count / 2);
    problem->sources[0] = path[0];
    nr_problem_set_target(problem, path[n_nodes - 1]);
    return problem;
}

START_TEST(keeps_the_order_of_the_paper_across_blocks)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (guint round = 0; round < (guint)test_rounds(500); round++) {
        g_autoptr(NrProblem) problem = random_series(rand, 3 + round % 10);
        g_autoptr(GArray) actual = list_cuts(problem, NETREL_CUTS_OF_TARGET, ANY, ANY);
        g_autoptr(GArray) expected = g_array_new(FALSE, FALSE, sizeof(guint64));
        search_as_printed(&(Printed){problem, expected}, 1U << problem->sources[0],
                          1U << problem->targets[0]);
        ck_assert_uint_eq(actual->len, expected->len);
        ck_assert(memcmp(actual->data, expected->data, actual->len * sizeof(guint64)) == 0);
    }
}
END_TEST

static gboolean hash_cut(NetrelCut *cut, gpointer data)
{
    guint64 *hash = data;
    guint order = 0;
    const guint *components = netrel_cut_components(cut, &order);
    for (guint i = 0; i < order && components[i] < 64; i++)
        *hash = *hash * 1000003 + components[i] + 1;
    *hash *= 31;
    return TRUE;
}

/* Thousands of links straight from the source to the target are in every cut, and leave the order
 * alone, but take a block off the path for single words. */
START_TEST(large_blocks_give_the_same_stream)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    g_autoptr(NrRun) run = nr_run_new(NULL);
    const NetrelCutQuery query = {NETREL_CUTS_OF_TARGET, ANY, ANY};
    for (guint round = 0; round < (guint)test_rounds(40); round++) {
        g_autoptr(NrProblem) bare = random_series(rand, 12);
        guint target = nr_problem_target(bare);
        for (guint node = 0; round % 2 && node < bare->n_nodes; node += 3)
            if (node != target && node != bare->sources[0])
                nr_problem_add_target(bare, node);
        guint64 hashes[2] = {0, 0};
        for (guint large = 0; large < 2; large++) {
            g_autoptr(NrProblem) problem = nr_problem_copy(bare, 0, 5000);
            for (guint extra = 64; extra < (large ? 5000 : 65); extra++)
                nr_problem_add_link(problem, bare->sources[0], target, FALSE, &extra, 1);
            ck_assert(nr_cuts_foreach(problem, NULL, &query, run, hash_cut, &hashes[large], NULL));
        }
        ck_assert_uint_eq(hashes[0], hashes[1]);
    }
}
END_TEST

START_TEST(counts_known_families)
{
    g_autoptr(NrProblem) grid = shape_grid(5, 5);
    g_autoptr(NrProblem) complete = shape_complete(14);
    g_autoptr(NrProblem) ladder = shape_grid(2, 100);
    g_autoptr(NrProblem) chain = shape_grid(1, 100001);
    ck_assert_uint_eq(count_cuts(grid, NETREL_CUTS_OF_ALL_PAIRS, ANY), 16213); /* OEIS A068416 */
    ck_assert_uint_eq(count_cuts(complete, NETREL_CUTS_OF_TARGET, ANY), 1 << 12);
    ck_assert_uint_eq(count_cuts(complete, NETREL_CUTS_OF_ALL_PAIRS, ANY), (1 << 13) - 1);
    ck_assert_uint_eq(count_cuts(ladder, NETREL_CUTS_OF_TARGET, ANY), 100 * 100);
    ck_assert_uint_eq(count_cuts(chain, NETREL_CUTS_OF_TARGET, ANY), 100000);
    for (guint spokes = 63; spokes <= 64; spokes++) {
        g_autoptr(NrProblem) wheel = shape_wheel(spokes);
        ck_assert_uint_eq(count_cuts(wheel, NETREL_CUTS_OF_TARGET, ANY),
                          spokes * (spokes - 1) / 2 + 1);
    }
}
END_TEST

TEST_TOPIC(mcv)
{
    tcase_add_loop_test(tests, pins_the_faults_of_the_published_searches, 0,
                        G_N_ELEMENTS(examples));
    tcase_add_loop_test(tests, is_right_on_every_small_graph, 2, 7);
    tcase_add_test(tests, keeps_the_order_of_the_paper_across_blocks);
    tcase_add_test(tests, large_blocks_give_the_same_stream);
    tcase_add_test(tests, counts_known_families);
}
