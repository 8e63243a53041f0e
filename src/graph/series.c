#include "graph/series.h"

#include "graph/blocks.h"
#include "graph/simplify.h"

enum {
    WORK_PER_ITEM = 150
};

/* Makes a subproblem of each block on the way from the source to the target. */
static void find_chain(NrSeries *series)
{
    const NrProblem *problem = series->problem;
    g_auto(NrBlocks) blocks = nr_blocks_find(problem, problem->sources[0]);
    g_autofree guint *from_end = g_new0(guint, blocks.count + 1); /* 0 off the way */
    guint *joints = series->joints = g_new(guint, blocks.count + 1);
    guint count = 0;
    guint node = nr_problem_target(problem);
    while (blocks.parent_link[node] != NETREL_NONE) {
        const NrLink *link = &problem->links[blocks.parent_link[node]];
        guint block = blocks.of_link[blocks.parent_link[node]];
        if (!from_end[block]) {
            joints[count++] = node;
            from_end[block] = count;
        }
        node = link->from == node ? link->to : link->from;
    }
    joints[count] = node;
    for (guint low = 0, high = count; low < high; low++, high--) {
        guint joint = joints[low];
        joints[low] = joints[high];
        joints[high] = joint;
    }
    for (guint link = 0; link < problem->n_links; link++) {
        guint place = from_end[blocks.of_link[link]];
        blocks.of_link[link] = place ? count - place : NETREL_NONE;
    }
    series->n_subproblems = count;
    series->subproblems = nr_classes_make(blocks.of_link, problem->n_links, count);
}

/* Adds CHANGE to the tally of each component, for each link of SUBPROBLEM at NODE that needs it.
 * Returns how many such links there are, and one of them. */
static guint tally_at(const NrSeries *series, guint subproblem, guint node, int change, int *tally,
                      const NrLink **example)
{
    guint degree = 0;
    for (guint i = series->subproblems.first[subproblem];
         i < series->subproblems.first[subproblem + 1]; i++) {
        const NrLink *link = &series->problem->links[series->subproblems.items[i]];
        if (link->from != node && link->to != node)
            continue;
        degree++;
        *example = link;
        for (guint need = 0; need < link->n_components; need++)
            tally[nr_link_components(series->problem, link)[need]] += change;
    }
    return degree;
}

/* Marks the shared components that all of a subproblem's links at one of its joints need, such as a
 * failing joint. Left in, they would tie the subproblems together. */
static guint8 *find_singles(const NrSeries *series)
{
    const NrProblem *problem = series->problem;
    g_autofree guint *users = g_new0(guint, problem->n_components);
    for (guint i = 0; i < problem->n_uses; i++)
        users[problem->uses[i]]++;
    g_autofree int *tally = g_new0(int, problem->n_components);
    guint8 *is_single = g_new0(guint8, problem->n_components);
    for (guint end = 0; end < 2 * series->n_subproblems; end++) {
        guint joint = series->joints[(end + 1) / 2];
        const NrLink *link = NULL;
        guint degree = tally_at(series, end / 2, joint, 1, tally, &link);
        for (guint need = 0; link && need < link->n_components; need++) {
            guint component = nr_link_components(problem, link)[need];
            if (tally[component] == (int)degree && users[component] > 1)
                is_single[component] = TRUE;
        }
        tally_at(series, end / 2, joint, -1, tally, &link);
    }
    return is_single;
}

static void take_out_singles(NrSeries *series)
{
    NrProblem *problem = series->problem;
    g_autofree guint8 *is_single = find_singles(series);
    for (guint component = 0; component < problem->n_components; component++)
        if (is_single[component])
            g_array_append_val(series->singles, component);
    problem->n_uses = 0;
    for (guint i = 0; i < problem->n_links; i++) {
        NrLink *link = &problem->links[i];
        const guint *components = nr_link_components(problem, link);
        link->first_component = problem->n_uses;
        for (guint need = 0; need < link->n_components; need++)
            if (!is_single[components[need]])
                problem->uses[problem->n_uses++] = components[need];
        link->n_components = problem->n_uses - link->first_component;
    }
}

/* Joins the subproblems that have a component in common, and those between them. */
static void join_dependent_subproblems(NrSeries *series)
{
    const NrProblem *problem = series->problem;
    NrClasses *subproblems = &series->subproblems;
    g_autofree guint *last_use = g_new0(guint, problem->n_components);
    for (guint i = 0; i < subproblems->first[series->n_subproblems]; i++) {
        const NrLink *link = &problem->links[subproblems->items[i]];
        for (guint need = 0; need < link->n_components; need++)
            last_use[nr_link_components(problem, link)[need]] = i;
    }
    guint count = 0;
    guint horizon = 0;
    for (guint subproblem = 0, i = 0; subproblem < series->n_subproblems; subproblem++) {
        for (; i < subproblems->first[subproblem + 1]; i++) {
            const NrLink *link = &problem->links[subproblems->items[i]];
            for (guint need = 0; need < link->n_components; need++)
                horizon = MAX(horizon, last_use[nr_link_components(problem, link)[need]]);
        }
        if (horizon < i) {
            subproblems->first[++count] = i;
            series->joints[count] = series->joints[subproblem + 1];
        }
    }
    series->n_subproblems = count;
}

NrSeries *nr_series_new(const NrProblem *problem)
{
    NrSeries *series = g_new0(NrSeries, 1);
    series->singles = g_array_new(FALSE, FALSE, sizeof(guint));
    series->problem = nr_simplify(problem);
    if (series->problem->n_links == 0) {
        series->separated = nr_problem_target(series->problem) != series->problem->sources[0];
        return series;
    }
    find_chain(series);
    if (nr_problem_has_shared_components(series->problem)) {
        take_out_singles(series);
        join_dependent_subproblems(series);
    }
    return series;
}

void nr_series_free(NrSeries *series)
{
    if (!series)
        return;
    g_array_unref(series->singles);
    nr_problem_free(series->problem);
    nr_classes_clear(&series->subproblems);
    g_free(series->joints);
    g_free(series);
}

guint64 nr_series_work(const NrProblem *problem)
{
    return WORK_PER_ITEM * ((guint64)problem->n_nodes + problem->n_links + problem->n_uses);
}

NrSubproblem *nr_series_subproblem(const NrSeries *series, guint index)
{
    const guint *first = series->subproblems.first + index;
    return nr_subproblem_new(series->problem, series->subproblems.items + first[0],
                             first[1] - first[0], series->joints[index], series->joints[index + 1]);
}
