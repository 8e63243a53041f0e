/* Nodes get colours by a few rounds of refinement (Weisfeiler and Leman), and then numbers by a
 * breadth-first search that prefers the lower colour. Only nodes that look alike from nearby, which
 * mostly are symmetric, still fall back on the order of the file. */
#include "engine/decomp/canonical.h"

#include "base/hash.h"
#include "graph/subproblem.h"

#include <stdlib.h>

enum {
    REFINEMENTS = 4
};

/* A link as seen from one of its ends. */
typedef struct {
    guint64 colour;
    guint other, link;
} Incidence;

typedef struct {
    const NrProblem *problem;
    guint *starts;
    Incidence *incidences;
    guint64 *colours;
    guint *numbers, *queue;
    guint count;
} Numbering;

static guint64 link_colour(const NrProblem *problem, const NrLink *link, guint seen_from)
{
    guint64 colour = link->directed ? 1 + (seen_from == link->from) : 0;
    for (guint i = 0; i < link->n_components; i++) {
        mpq_srcptr fail = problem->fail[nr_link_components(problem, link)[i]];
        colour +=
            nr_scramble(mpz_get_ui(mpq_denref(fail)) + nr_scramble(mpz_get_ui(mpq_numref(fail))));
    }
    return colour;
}

static void list_incidences(Numbering *numbering)
{
    const NrProblem *problem = numbering->problem;
    for (guint i = 0; i < problem->n_links; i++) {
        numbering->starts[problem->links[i].from]++;
        numbering->starts[problem->links[i].to]++;
    }
    for (guint node = 0; node < problem->n_nodes; node++)
        numbering->starts[node + 1] += numbering->starts[node];
    for (guint i = problem->n_links; i-- > 0;) {
        const NrLink *link = &problem->links[i];
        numbering->incidences[--numbering->starts[link->from]] =
            (Incidence){link_colour(problem, link, link->from), link->to, i};
        numbering->incidences[--numbering->starts[link->to]] =
            (Incidence){link_colour(problem, link, link->to), link->from, i};
    }
}

static void refine_colours(Numbering *numbering)
{
    guint n_nodes = numbering->problem->n_nodes;
    guint64 *refined = g_new(guint64, n_nodes);
    for (guint node = 0; node < n_nodes; node++) {
        guint64 colour = numbering->colours[node];
        for (guint i = numbering->starts[node]; i < numbering->starts[node + 1]; i++) {
            const Incidence *incidence = &numbering->incidences[i];
            colour += nr_scramble(incidence->colour + numbering->colours[incidence->other]);
        }
        refined[node] = nr_scramble(colour);
    }
    g_free(numbering->colours);
    numbering->colours = refined;
}

static int compare_incidences(const void *left, const void *right)
{
    const Incidence *first = left;
    const Incidence *second = right;
    if (first->colour != second->colour)
        return first->colour < second->colour ? -1 : 1;
    return first->link < second->link ? -1 : 1;
}

/* A numbered neighbour sets apart nodes of one colour, so that a symmetry is broken only once. */
static void give_number(Numbering *numbering, guint node)
{
    numbering->queue[numbering->count] = node;
    numbering->numbers[node] = numbering->count++;
    for (guint i = numbering->starts[node]; i < numbering->starts[node + 1]; i++)
        numbering->colours[numbering->incidences[i].other] += nr_scramble(numbering->count);
}

/* Numbers the node's neighbours, and adds its links to those that come later. */
static void visit(Numbering *numbering, guint node, NrProblem *canonical)
{
    const NrProblem *problem = numbering->problem;
    Incidence *first = &numbering->incidences[numbering->starts[node]];
    Incidence *end = &numbering->incidences[numbering->starts[node + 1]];
    for (Incidence *incidence = first; incidence < end; incidence++)
        incidence->colour += numbering->colours[incidence->other];
    qsort(first, (gsize)(end - first), sizeof *first, compare_incidences);
    for (const Incidence *incidence = first; incidence < end; incidence++) {
        if (numbering->numbers[incidence->other] == NETREL_NONE)
            give_number(numbering, incidence->other);
        const NrLink *link = &problem->links[incidence->link];
        if (numbering->numbers[incidence->other] > numbering->numbers[node])
            nr_problem_add_link(canonical, numbering->numbers[link->from],
                                numbering->numbers[link->to], link->directed,
                                nr_link_components(problem, link), link->n_components);
    }
}

NrProblem *nr_canonical(const NrProblem *problem)
{
    g_autofree guint *starts = g_new0(guint, problem->n_nodes + 1);
    g_autofree Incidence *incidences = g_new0(Incidence, 2 * (gsize)problem->n_links + 1);
    g_autofree guint *numbers = g_new(guint, problem->n_nodes);
    g_autofree guint *queue = g_new(guint, problem->n_nodes);
    Numbering numbering = {problem, starts, incidences, g_new0(guint64, problem->n_nodes),
                           numbers, queue,  0};
    for (guint node = 0; node < problem->n_nodes; node++)
        numbers[node] = NETREL_NONE;
    list_incidences(&numbering);
    give_number(&numbering, problem->sources[0]);
    give_number(&numbering, nr_problem_target(problem));
    for (guint round = 0; round < REFINEMENTS; round++)
        refine_colours(&numbering);

    NrProblem *canonical = nr_problem_new_like(problem, 0, 0);
    nr_problem_add_source(canonical, 0);
    nr_problem_set_target(canonical, 1);
    for (guint next = 0; next < numbering.count; next++)
        visit(&numbering, queue[next], canonical);
    canonical->n_nodes = numbering.count;
    g_free(numbering.colours);
    return canonical;
}
