#include "analysis/weak_points.h"

#include <netrel/error.h>

static gboolean keep_single_point(NetrelCut *cut, gpointer data)
{
    guint order = 0;
    const guint *members = netrel_cut_components(cut, &order);
    g_array_append_vals(data, members, order);
    return TRUE;
}

static gboolean keep_possible_cut(NetrelCut *cut, gpointer data)
{
    NrProbableCut kept = {0};
    mpq_init(kept.probability);
    netrel_cut_probability(cut, kept.probability);
    if (mpq_sgn(kept.probability) == 0) {
        mpq_clear(kept.probability);
        return FALSE;
    }
    const guint *members = netrel_cut_components(cut, &kept.order);
    kept.members = g_memdup2(members, kept.order * sizeof *members);
    g_array_append_val((GArray *)data, kept);
    return TRUE;
}

static void clear_cut(gpointer data)
{
    NrProbableCut *cut = data;
    g_free(cut->members);
    mpq_clear(cut->probability);
}

static gint by_falling_probability(gconstpointer left, gconstpointer right, gpointer network)
{
    guint a = *(const guint *)left;
    guint b = *(const guint *)right;
    int order = mpq_cmp(netrel_network_component_fail(network, b),
                        netrel_network_component_fail(network, a));
    return order ? order : (a > b) - (a < b);
}

static void rank_single_points(GArray *points, const NetrelNetwork *network)
{
    g_array_sort_with_data(points, by_falling_probability, (gpointer)network);
    guint possible = 0;
    while (possible < points->len &&
           mpq_sgn(netrel_network_component_fail(network, g_array_index(points, guint, possible))))
        possible++;
    g_array_set_size(points, possible);
}

NrWeakPoints *nr_weak_points_find(const NetrelNetwork *network, guint top,
                                  const NetrelOptions *options, double seconds)
{
    NrWeakPoints *weak = g_new0(NrWeakPoints, 1);
    weak->single_points = g_array_new(FALSE, FALSE, sizeof(guint));
    weak->cuts = g_array_new(FALSE, FALSE, sizeof(NrProbableCut));
    g_array_set_clear_func(weak->cuts, clear_cut);

    /* Each of the two searches starts a clock of its own. */
    g_autoptr(NetrelOptions) limits = netrel_options_copy(options);
    netrel_options_set_timeout(limits, seconds / 2);
    g_autoptr(NetrelCutQuery) query = netrel_cut_query_new();
    netrel_cut_query_set_max_order(query, 1);
    weak->all_single_points = netrel_cuts_foreach(network, query, limits, keep_single_point,
                                                  weak->single_points, &weak->stop_reason);
    rank_single_points(weak->single_points, network);

    netrel_cut_query_set_max_order(query, NETREL_NONE);
    netrel_cut_query_set_top(query, MIN(top, NETREL_NONE - 1)); /* all of them, but sorted */
    weak->all_cuts = top == 0 || (weak->all_single_points &&
                                  netrel_cuts_foreach(network, query, limits, keep_possible_cut,
                                                      weak->cuts, &weak->stop_reason));

    /* Its message would quote a share of the time limit as the limit. */
    if (g_error_matches(weak->stop_reason, NETREL_ERROR, NETREL_ERROR_TIMEOUT)) {
        g_clear_error(&weak->stop_reason);
        g_set_error(&weak->stop_reason, NETREL_ERROR, NETREL_ERROR_TIMEOUT,
                    "the search for cuts ran out of time; raise --timeout or lower --top");
    }
    return weak;
}

void nr_weak_points_free(NrWeakPoints *weak)
{
    if (!weak)
        return;
    g_array_unref(weak->single_points);
    g_array_unref(weak->cuts);
    g_clear_error(&weak->stop_reason);
    g_free(weak);
}

guint8 *nr_weak_points_mark_single(const NrWeakPoints *weak, guint n_components)
{
    guint8 *single = g_new0(guint8, n_components);
    for (guint i = 0; i < weak->single_points->len; i++)
        single[g_array_index(weak->single_points, guint, i)] = TRUE;
    return single;
}
