/* The cuts of only the parts that can fail. */
#include "cuts/fixtures.h"
#include "support/reports.h"

/* Links and nodes, of which about half cannot fail. */
static char *text_of(const NrProblem *shape, GRand *rand)
{
    GString *text = g_string_new(NULL);
    for (guint node = 0; node < shape->n_nodes; node++)
        g_string_append_printf(text, "node n%u need=%u fail=0.%d\n", node, shape->need[node],
                               g_rand_boolean(rand));
    for (guint i = 0; i < shape->n_links; i++)
        g_string_append_printf(text, "%s n%u n%u name=e%u fail=0.%d\n",
                               shape->links[i].directed ? "arc" : "edge", shape->links[i].from,
                               shape->links[i].to, i, g_rand_boolean(rand));
    for (guint i = 0; i < shape->n_sources; i++)
        g_string_append_printf(text, "source n%u\n", shape->sources[i]);
    for (guint i = 0; i < shape->n_targets; i++)
        g_string_append_printf(text, "target n%u\n", shape->targets[i]);
    if (shape->n_links > 0)
        g_string_append_printf(text, "group g e0 node:n1 fail=0.%d\n", g_rand_boolean(rand));
    return g_string_free(text, FALSE);
}

/* Drops the cuts with a part that cannot fail, and numbers the other parts without gaps. */
static void keep_possible(GArray *cuts, const NrProblem *whole)
{
    for (guint i = cuts->len; i-- > 0;) {
        guint64 cut = g_array_index(cuts, guint64, i);
        guint64 renumbered = 0;
        for (guint component = 0, number = 0; component < whole->n_components; component++)
            if (mpq_sgn(whole->fail[component]) > 0)
                renumbered |= (cut >> component & 1) << number++;
        g_array_index(cuts, guint64, i) = renumbered;
        if (__builtin_popcountll(renumbered) < __builtin_popcountll(cut))
            g_array_remove_index(cuts, i);
    }
}

START_TEST(are_the_cuts_of_positive_probability)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (guint seed = 0; seed < (guint)test_rounds(200); seed++) {
        g_autoptr(RandomProblem) random = random_problem_new(seed, seed * 131 & EVERY_MIXTURE, 8);
        g_autofree char *text = text_of(random->problem, rand);
        NetrelBuilder *builder = netrel_builder_new();
        netrel_builder_set_can_fail(builder, TRUE);
        g_autoptr(NetrelNetwork) fallible = network_built_by(builder, text);
        g_autoptr(NetrelNetwork) network = network_from_text(text);
        g_autoptr(NrProblem) part = nr_problem_from_network(fallible, NETREL_REQUIRE_ALL, NULL);
        g_autoptr(NrProblem) whole = nr_problem_from_network(network, NETREL_REQUIRE_ALL, NULL);
        g_autoptr(GArray) expected = oracle_minimal_cuts(whole);
        keep_possible(expected, whole);
        g_autoptr(GArray) actual = g_array_new(FALSE, FALSE, sizeof(guint64));
        ck_assert(netrel_cuts_foreach(fallible, NULL, NULL, note_mask, actual, NULL));
        assert_same_cuts(actual, expected, part);
    }
}
END_TEST

TEST_TOPIC(can_fail)
{
    tcase_add_test(tests, are_the_cuts_of_positive_probability);
}
