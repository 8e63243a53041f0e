#include "cuts/fixtures.h"

#include "cuts/cut.h"

#include <string.h>

NrRun *shared_run(void)
{
    static NrRun *run;
    if (!run)
        run = nr_run_new(NULL);
    return run;
}

static void assert_reached(NetrelCut *cut, guint64 mask)
{
    guint8 *expected = g_newa(guint8, cut->problem->n_nodes);
    oracle_reach(cut->problem, mask, expected);
    guint count = 0;
    const guint *reached = netrel_cut_reached(cut, &count);
    guint matched = 0;
    for (guint node = 0; node < cut->problem->n_nodes; node++)
        if (expected[node] && (matched >= count || reached[matched++] != node))
            ck_abort_msg("node %u is missing from an MCV", node);
    if (matched != count || count == cut->problem->n_nodes)
        ck_abort_msg("an MCV is too large");
    const guint *lost = netrel_cut_lost(cut, &count);
    for (guint i = 0; i < count; i++)
        if (expected[lost[i]] || (i > 0 && lost[i] <= lost[i - 1]))
            ck_abort_msg("node %u is not lost", lost[i]);
    if (matched + count != cut->problem->n_nodes)
        ck_abort_msg("a lost node is missing");
}

static gboolean note_cut(NetrelCut *cut, gpointer masks)
{
    guint order = netrel_cut_order(cut);
    guint count = 0;
    const guint *components = netrel_cut_components(cut, &count);
    guint64 mask = 0;
    for (guint i = 0; i < count; i++) {
        if (order != count || mask >> components[i])
            ck_abort_msg("the components of a cut are out of order");
        mask |= (guint64)1 << components[i];
    }
    assert_reached(cut, mask);
    g_array_append_vals(masks, &mask, 1);
    return TRUE;
}

static void search(const NrProblem *problem, NetrelCutQuery query, NetrelCutFunc func,
                   gpointer data)
{
    NrRun *run = shared_run();
    gsize memory = nr_run_memory_left(run);
    if (!nr_cuts_foreach(problem, NULL, &query, run, func, data, NULL) ||
        nr_run_memory_left(run) != memory)
        ck_abort_msg("a search failed or kept memory");
}

GArray *list_cuts(const NrProblem *problem, NetrelCutScope scope, guint max_order, guint top)
{
    GArray *masks = g_array_new(FALSE, FALSE, sizeof(guint64));
    search(problem, (NetrelCutQuery){scope, max_order, top}, note_cut, masks);
    return masks;
}

static gboolean count_cut(G_GNUC_UNUSED NetrelCut *cut, gpointer count)
{
    ++*(guint64 *)count;
    return TRUE;
}

guint64 count_cuts(const NrProblem *problem, NetrelCutScope scope, guint max_order)
{
    guint64 count = 0;
    search(problem, (NetrelCutQuery){scope, max_order, ANY}, count_cut, &count);
    return count;
}

void assert_same_cuts(GArray *actual, GArray *expected, const NrProblem *problem)
{
    g_array_sort(actual, oracle_compare_masks);
    g_array_sort(expected, oracle_compare_masks);
    if (actual->len != expected->len ||
        (actual->len && memcmp(actual->data, expected->data, actual->len * sizeof(guint64)) != 0))
        ck_abort_msg("%u cuts differ from the %u of %s", actual->len, expected->len,
                     problem_describe(problem));
}

void keep_up_to(GArray *cuts, guint max_order)
{
    for (guint i = cuts->len; i-- > 0;)
        if ((guint)__builtin_popcountll(g_array_index(cuts, guint64, i)) > max_order)
            g_array_remove_index(cuts, i);
}

gboolean note_mask(NetrelCut *cut, gpointer masks)
{
    guint order = 0;
    const guint *components = netrel_cut_components(cut, &order);
    guint64 mask = 0;
    for (guint i = 0; i < order; i++)
        mask |= (guint64)1 << components[i];
    g_array_append_vals(masks, &mask, 1);
    return TRUE;
}
