#include "engine/harness.h"

/* With q = 1/2, fewer than 51 of 101 are up as often as not. It has 2e29 minimal cuts. */
START_TEST(sdp_solves_a_large_vote)
{
    guint ends[2 * 101] = {0};
    for (guint i = 1; i < G_N_ELEMENTS(ends); i += 2)
        ends[i] = 1;
    g_autoptr(RandomProblem) vote = random_problem_wrap(shape_of_edges(2, ends, 101), 0, 0);
    vote->problem->need[1] = 51;
    mpq_set_ui(expected, 1, 2);
    for (guint i = 0; i < vote->n_values; i++)
        mpq_set(vote->fail[i], expected);
    g_autoptr(NrRun) run = nr_run_new(NULL);
    ck_assert(engine_evaluate(NETREL_METHOD_SDP, vote->problem, run, INFINITY, actual, NULL));
    assert_same("Q", vote->problem);
}
END_TEST

/* With one arc, which changes nothing, sdp goes on passing the cuts where it would list them. */
START_TEST(both_ways_of_sdp_agree_on_a_mesh_with_a_vote)
{
    g_autoptr(RandomProblem) mesh = random_problem_wrap(shape_grid(5, 5), 0, RANDOM_PLAIN);
    mesh->problem->need[12] = 3;
    g_autoptr(NrRun) run = nr_run_new(NULL);
    ck_assert(engine_evaluate(NETREL_METHOD_SDP, mesh->problem, run, INFINITY, expected, NULL));
    mesh->problem->links[0].directed = TRUE;
    ck_assert(engine_evaluate(NETREL_METHOD_SDP, mesh->problem, run, INFINITY, actual, NULL));
    assert_same("Q", mesh->problem);
}
END_TEST

TEST_TOPIC(sdp)
{
    tcase_add_checked_fixture(tests, numbers_set_up, numbers_tear_down);
    tcase_add_test(tests, sdp_solves_a_large_vote);
    tcase_add_test(tests, both_ways_of_sdp_agree_on_a_mesh_with_a_vote);
}
