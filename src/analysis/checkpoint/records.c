#include "analysis/checkpoint/records.h"

void nr_put_slice(GString *text, const NrSlice *slice)
{
    nr_put_number(text, slice->source);
    nr_put_number(text, slice->target);
    nr_put_fraction(text, slice->weight);
    nr_put_list(text, (const guint *)slice->down->data, slice->down->len);
    nr_put_list(text, (const guint *)slice->up->data, slice->up->len);
}

NrSlice *nr_scan_slice(NrScanner *words, const NrProblem *problem)
{
    NrSlice *slice = nr_slice_new();
    slice->source = nr_scanner_number_or_none(words, problem->n_nodes);
    slice->target = nr_scanner_number_or_none(words, problem->n_nodes);
    nr_scanner_probability(words, slice->weight);
    nr_scanner_list(words, problem->n_components, slice->down);
    nr_scanner_list(words, problem->n_components, slice->up);
    return slice;
}

GPtrArray *nr_results_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)netrel_result_free);
}

void nr_put_results(GString *text, const GPtrArray *results)
{
    for (guint i = 0; i < results->len; i++) {
        const NetrelResult *result = results->pdata[i];
        g_string_append_printf(text, " %s %s", netrel_method_name(result->method),
                               netrel_method_name(result->verified_by));
        nr_put_fraction(text, result->unreliability);
        nr_put_fraction(text, result->reliability);
    }
}

static void read_method(NrScanner *words, NetrelMethod *method)
{
    if (!netrel_method_from_name(nr_scanner_next(words), method, NULL))
        words->bad = TRUE;
}

GPtrArray *nr_scan_results(NrScanner *words)
{
    GPtrArray *results = nr_results_new();
    while (nr_scanner_has_more(words)) {
        NetrelResult *result = nr_result_new(NETREL_ACCURACY_ROUNDED, NETREL_METHOD_AUTO);
        read_method(words, &result->method);
        read_method(words, &result->verified_by);
        nr_scanner_probability(words, result->unreliability);
        nr_scanner_probability(words, result->reliability);
        g_ptr_array_add(results, result);
    }
    return results;
}
