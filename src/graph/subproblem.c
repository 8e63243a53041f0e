#include "graph/subproblem.h"

#include "base/bits.h"

#include <stdlib.h>

/* Numbers of the whole. Once they are settled, the position of each is its number in the part. */
typedef struct {
    guint *numbers;
    guint count;
} Numbering;

static void settle(Numbering *numbering)
{
    guint *numbers = numbering->numbers;
    qsort(numbers, numbering->count, sizeof *numbers, nr_compare_numbers);
    guint kept = 0;
    for (guint i = 0; i < numbering->count; i++)
        if (kept == 0 || numbers[i] != numbers[kept - 1])
            numbers[kept++] = numbers[i];
    numbering->count = kept;
}

static guint position(const Numbering *numbering, guint number)
{
    guint low = 0;
    for (guint size = numbering->count; size > 1; size -= size / 2)
        low += numbering->numbers[low + size / 2] <= number ? size / 2 : 0;
    return low;
}

static Numbering number_nodes(const NrProblem *whole, const guint *links, guint n_links,
                              guint source, guint target)
{
    Numbering nodes = {g_new(guint, 2 * (gsize)n_links + 2), 0};
    for (guint i = 0; i < n_links; i++) {
        nodes.numbers[nodes.count++] = whole->links[links[i]].from;
        nodes.numbers[nodes.count++] = whole->links[links[i]].to;
    }
    if (source != NETREL_NONE) {
        nodes.numbers[nodes.count++] = source;
        nodes.numbers[nodes.count++] = target;
    }
    settle(&nodes);
    return nodes;
}

static Numbering number_components(const NrProblem *whole, const guint *links, guint n_links)
{
    gsize n_needs = 0;
    for (guint i = 0; i < n_links; i++)
        n_needs += whole->links[links[i]].n_needs;
    Numbering components = {g_new(guint, n_needs + 1), 0};
    for (guint i = 0; i < n_links; i++) {
        const NrLink *link = &whole->links[links[i]];
        for (guint need = 0; need < link->n_needs; need++)
            components.numbers[components.count++] = nr_link_needs(whole, link)[need];
    }
    settle(&components);
    return components;
}

NrPart *nr_part_new(const NrProblem *whole, const guint *links, guint n_links, guint source,
                    guint target)
{
    Numbering nodes = number_nodes(whole, links, n_links, source, target);
    Numbering components = number_components(whole, links, n_links);
    NrProblem *problem = nr_problem_new(nodes.count, components.count);
    for (guint node = 0; node < nodes.count; node++)
        problem->quorum[node] =
            nodes.numbers[node] == source ? 1 : whole->quorum[nodes.numbers[node]];
    for (guint component = 0; component < components.count; component++)
        problem->fail[component] = whole->fail[components.numbers[component]];
    for (guint i = 0; i < n_links; i++) {
        const NrLink *link = &whole->links[links[i]];
        nr_problem_add_link(problem, position(&nodes, link->from), position(&nodes, link->to),
                            link->directed, nr_link_needs(whole, link), link->n_needs);
    }
    for (guint i = 0; i < problem->n_needs; i++)
        problem->needs[i] = position(&components, problem->needs[i]);
    if (source != NETREL_NONE) {
        nr_problem_add_source(problem, position(&nodes, source));
        problem->target = position(&nodes, target);
    }
    g_free(nodes.numbers);
    NrPart *part = g_new(NrPart, 1);
    *part = (NrPart){problem, components.numbers};
    return part;
}

void nr_part_free(NrPart *part)
{
    if (!part)
        return;
    nr_problem_free(part->problem);
    g_free(part->components);
    g_free(part);
}

NrProblem *nr_problem_new_like(const NrProblem *problem, guint extra_nodes, guint extra_components)
{
    NrProblem bare = *problem;
    bare.n_links = bare.n_sources = 0;
    bare.target = NETREL_NONE;
    return nr_problem_copy(&bare, extra_nodes, extra_components);
}
