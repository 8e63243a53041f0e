#include "mpi/records.h"

void record_put_problem(GString *text, const NrProblem *problem)
{
    words_put_number(text, problem->n_nodes);
    words_put_number(text, problem->n_components);
    words_put_number(text, problem->n_links);
    words_put_number(text, problem->rounded != FALSE);
    for (guint node = 0; node < problem->n_nodes; node++)
        words_put_number(text, problem->need[node]);
    for (guint component = 0; component < problem->n_components; component++)
        words_put_fraction(text, problem->fail[component]);
    for (guint number = 0; number < problem->n_links; number++) {
        const NrLink *link = &problem->links[number];
        words_put_number(text, link->from);
        words_put_number(text, link->to);
        words_put_number(text, link->directed != FALSE);
        words_put_list(text, nr_link_components(problem, link), link->n_components);
    }
    words_put_list(text, problem->sources, problem->n_sources);
    words_put_number(text, nr_problem_target(problem));
}

static void read_link(Words *words, NrProblem *problem)
{
    guint from = words_number(words, problem->n_nodes);
    guint to = words_number(words, problem->n_nodes);
    gboolean directed = words_number(words, 2) != 0;
    g_autoptr(GArray) components = g_array_new(FALSE, FALSE, sizeof(guint));
    words_list(words, problem->n_components, components);
    nr_problem_add_link(problem, from, to, directed, (const guint *)components->data,
                        components->len);
}

OwnedProblem record_problem(Words *words)
{
    guint n_nodes = words_number(words, G_MAXUINT);
    guint n_components = words_number(words, G_MAXUINT);
    guint n_links = words_number(words, G_MAXUINT);
    NrProblem *problem = nr_problem_new(n_nodes, n_components);
    problem->rounded = words_number(words, 2) != 0;
    for (guint node = 0; node < n_nodes; node++)
        problem->need[node] = words_number(words, G_MAXUINT);
    mpq_t *fail = g_new(mpq_t, n_components);
    for (guint component = 0; component < n_components; component++) {
        mpq_init(fail[component]);
        words_probability(words, fail[component]);
        problem->fail[component] = fail[component];
    }
    for (guint link = 0; link < n_links; link++)
        read_link(words, problem);
    for (guint left = words_number(words, G_MAXUINT); left > 0; left--)
        nr_problem_add_source(problem, words_number(words, n_nodes));
    nr_problem_set_target(problem, words_number_or_none(words, n_nodes));
    return (OwnedProblem){problem, fail};
}

void owned_problem_clear(OwnedProblem *owned)
{
    for (guint component = 0; component < owned->problem->n_components; component++)
        mpq_clear(owned->fail[component]);
    g_free(owned->fail);
    nr_problem_free(owned->problem);
}

void record_put_slice(GString *text, const NrSlice *slice)
{
    words_put_number(text, slice->source);
    words_put_number(text, slice->target);
    words_put_fraction(text, slice->weight);
    words_put_list(text, (const guint *)slice->down->data, slice->down->len);
    words_put_list(text, (const guint *)slice->up->data, slice->up->len);
}

NrSlice *record_slice(Words *words, const NrProblem *problem)
{
    NrSlice *slice = nr_slice_new();
    slice->source = words_number_or_none(words, problem->n_nodes);
    slice->target = words_number_or_none(words, problem->n_nodes);
    words_probability(words, slice->weight);
    words_list(words, problem->n_components, slice->down);
    words_list(words, problem->n_components, slice->up);
    return slice;
}

GPtrArray *results_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)netrel_result_free);
}

void record_put_results(GString *text, const GPtrArray *results)
{
    for (guint i = 0; i < results->len; i++) {
        const NetrelResult *result = results->pdata[i];
        g_string_append_printf(text, " %s %s", netrel_method_name(result->method),
                               netrel_method_name(result->verified_by));
        words_put_fraction(text, result->unreliability);
        words_put_fraction(text, result->reliability);
    }
}

static void read_method(Words *words, NetrelMethod *method)
{
    if (!netrel_method_from_name(words_next(words), method, NULL))
        words->bad = TRUE;
}

GPtrArray *record_results(Words *words)
{
    GPtrArray *results = results_new();
    while (words_remain(words)) {
        NetrelResult *result = nr_result_new(NETREL_ACCURACY_ROUNDED, NETREL_METHOD_AUTO);
        read_method(words, &result->method);
        read_method(words, &result->verified_by);
        words_probability(words, result->unreliability);
        words_probability(words, result->reliability);
        g_ptr_array_add(results, result);
    }
    return results;
}
