#include "engine/decomp/relevant.h"

#include "graph/blocks.h"
#include "graph/simplify.h"
#include "graph/subproblem.h"

static NrProblem *without_links(const NrProblem *problem)
{
    NrProblem *bare = nr_problem_new_like(problem, 0, 0);
    for (guint i = 0; i < problem->n_sources; i++)
        nr_problem_add_source(bare, problem->sources[i]);
    nr_problem_set_target(bare, nr_problem_target(problem));
    return bare;
}

static NrProblem *without_certainties(const NrProblem *problem)
{
    NrProblem *uncertain = without_links(problem);
    g_autofree guint *components = g_new(guint, problem->n_components + 1);
    for (const NrLink *link = problem->links; link < problem->links + problem->n_links; link++) {
        gboolean can_work = TRUE;
        guint n_components = 0;
        for (guint i = 0; i < link->n_components; i++) {
            guint component = nr_link_components(problem, link)[i];
            mpq_srcptr fail = problem->fail[component];
            can_work &= mpz_cmp(mpq_numref(fail), mpq_denref(fail)) != 0;
            if (mpq_sgn(fail) != 0)
                components[n_components++] = component;
        }
        if (can_work)
            nr_problem_add_link(uncertain, link->from, link->to, link->directed, components,
                                n_components);
    }
    return uncertain;
}

/* Every simple path between the terminals passes through the same blocks. */
static void add_blocks_on_the_way(const NrProblem *problem, NrProblem *relevant)
{
    guint source = problem->sources[0];
    g_auto(NrBlocks) blocks = nr_blocks_find(problem, source);
    g_autofree guint8 *on_the_way = g_new0(guint8, blocks.count);
    for (guint node = nr_problem_target(problem); node != source;) {
        guint link = blocks.parent_link[node];
        on_the_way[blocks.of_link[link]] = TRUE;
        node ^= problem->links[link].from ^ problem->links[link].to;
    }
    for (guint i = 0; i < problem->n_links; i++) {
        const NrLink *link = &problem->links[i];
        /* No path goes back to the source or on from the target, so an edge does as well there. */
        gboolean directed =
            link->directed && link->from != source && link->to != nr_problem_target(problem);
        gboolean useless =
            link->directed && (link->to == source || link->from == nr_problem_target(problem));
        if (!useless && blocks.of_link[i] != NETREL_NONE && on_the_way[blocks.of_link[i]])
            nr_problem_add_link(relevant, link->from, link->to, directed,
                                nr_link_components(problem, link), link->n_components);
    }
}

NrProblem *nr_relevant_links(const NrProblem *problem, gboolean keep_certain)
{
    g_autoptr(NrProblem) uncertain = keep_certain ? NULL : without_certainties(problem);
    g_autoptr(NrProblem) simple = nr_simplify(uncertain ? uncertain : problem);
    NrProblem *relevant = without_links(simple);
    if (nr_problem_target(simple) == simple->sources[0]) {
        nr_problem_set_target(relevant, relevant->sources[0] == 0 ? 1 : 0);
        nr_problem_add_link(relevant, relevant->sources[0], nr_problem_target(relevant), FALSE,
                            NULL, 0);
    } else if (simple->n_links > 0) {
        add_blocks_on_the_way(simple, relevant);
    }
    return relevant;
}
