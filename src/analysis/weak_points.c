#include "analysis/weak_points.h"

static gint by_falling_probability(gconstpointer left, gconstpointer right, gpointer data)
{
    const NrProblem *problem = data;
    return mpq_cmp(problem->fail[*(const guint *)right], problem->fail[*(const guint *)left]);
}

NrWeakPoints *nr_weak_points_find(const NrProblem *problem, guint top, NrRun *run)
{
    NrWeakPoints *weak = g_new0(NrWeakPoints, 1);
    GArray *points = nr_run_check(run, &weak->stop_reason)
                         ? nr_single_points_of_failure(problem, run, &weak->stop_reason)
                         : NULL;
    GPtrArray *cuts = points ? nr_top_cuts(problem, top, run, &weak->stop_reason) : NULL;
    weak->has_single_points = points != NULL;
    weak->has_cuts = cuts != NULL;
    weak->single_points = points ? points : g_array_new(FALSE, FALSE, sizeof(guint));
    weak->cuts = cuts ? cuts : g_ptr_array_new();
    g_array_sort_with_data(weak->single_points, by_falling_probability, (gpointer)problem);
    return weak;
}

void nr_weak_points_free(NrWeakPoints *weak)
{
    if (!weak)
        return;
    g_array_unref(weak->single_points);
    g_ptr_array_unref(weak->cuts);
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
