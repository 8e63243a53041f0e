#include "cuts/counts.h"

NetrelCounts *nr_counts_new(gboolean by_order)
{
    NetrelCounts *counts = g_new0(NetrelCounts, 1);
    mpz_init(counts->total);
    if (by_order) {
        counts->by_order = g_array_new(FALSE, FALSE, sizeof(mpz_t));
        g_array_set_clear_func(counts->by_order, (GDestroyNotify)mpz_clear);
    }
    return counts;
}

void netrel_counts_free(NetrelCounts *counts)
{
    if (!counts)
        return;
    mpz_clear(counts->total);
    if (counts->by_order)
        g_array_unref(counts->by_order);
    g_free(counts);
}

mpz_srcptr netrel_counts_total(const NetrelCounts *counts)
{
    return counts->total;
}

guint netrel_counts_order_limit(const NetrelCounts *counts)
{
    return counts->by_order ? counts->by_order->len : 0;
}

mpz_srcptr netrel_counts_of_order(const NetrelCounts *counts, guint order)
{
    g_return_val_if_fail(order < netrel_counts_order_limit(counts), NULL);
    return g_array_index(counts->by_order, mpz_t, order);
}

void nr_counts_add(NetrelCounts *counts, guint order, mpz_srcptr number)
{
    mpz_add(counts->total, counts->total, number);
    GArray *by_order = counts->by_order;
    if (!by_order || mpz_sgn(number) == 0)
        return;
    while (by_order->len <= order) {
        g_array_set_size(by_order, by_order->len + 1);
        mpz_init(g_array_index(by_order, mpz_t, by_order->len - 1));
    }
    mpz_ptr sum = g_array_index(by_order, mpz_t, order);
    mpz_add(sum, sum, number);
}

void nr_counts_add_small(NetrelCounts *counts, guint order, guint64 number)
{
    mp_limb_t limb = number;
    mpz_t view;
    nr_counts_add(counts, order, mpz_roinit_n(view, &limb, 1));
}

NetrelCounts *nr_counts_multiply(const NetrelCounts *a, const NetrelCounts *b)
{
    NetrelCounts *product = nr_counts_new(a->by_order != NULL);
    mpz_t term;
    mpz_init(term);
    for (guint i = 0; i < netrel_counts_order_limit(a); i++) {
        mpz_srcptr factor = netrel_counts_of_order(a, i);
        for (guint j = 0; mpz_sgn(factor) && j < netrel_counts_order_limit(b); j++) {
            mpz_mul(term, factor, netrel_counts_of_order(b, j));
            nr_counts_add(product, i + j, term);
        }
    }
    mpz_clear(term);
    mpz_mul(product->total, a->total, b->total);
    return product;
}

NrCensus nr_census_make(gboolean by_order, guint n_components)
{
    return (NrCensus){0, by_order ? g_new0(guint64, n_components + 1) : NULL, n_components};
}

void nr_census_clear(NrCensus *census)
{
    g_free(census->by_order);
}

gboolean nr_census_note_set(NetrelCut *cut, gpointer census)
{
    NrCensus *own = census;
    if (own->by_order)
        nr_census_note(own, netrel_cut_order(cut));
    else
        own->total++;
    return TRUE;
}

void nr_counts_add_census(NetrelCounts *counts, const NrCensus *census)
{
    if (!census->by_order)
        nr_counts_add_small(counts, 0, census->total);
    for (guint order = 0; census->by_order && order <= census->highest_order; order++)
        nr_counts_add_small(counts, order, census->by_order[order]);
}
