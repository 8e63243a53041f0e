#include "cuts/ranked/ranking.h"

#include "base/bits.h"

#include <string.h>

enum {
    BYTES_PER_CUT = 192,
    WORK_PER_CUT = 500
};

static void free_ranked(gpointer data)
{
    NrRankedCut *ranked = data;
    mpq_clear(ranked->probability);
    g_free(ranked);
}

static gsize size_of(const NrRankedCut *ranked)
{
    gsize limbs =
        mpz_size(mpq_numref(ranked->probability)) + mpz_size(mpq_denref(ranked->probability));
    return BYTES_PER_CUT + ranked->order * sizeof(guint) + limbs * sizeof(mp_limb_t);
}

static int by_rank(gconstpointer a, gconstpointer b, G_GNUC_UNUSED gpointer data)
{
    const NrRankedCut *first = a;
    const NrRankedCut *second = b;
    int order = mpq_cmp(second->probability, first->probability);
    if (order == 0)
        order = nr_compare_numbers(&first->order, &second->order);
    for (guint i = 0; order == 0 && i < first->order; i++)
        order = nr_compare_numbers(&first->components[i], &second->components[i]);
    return order;
}

NrRanking *nr_ranking_new(guint capacity)
{
    g_assert(capacity > 0);
    NrRanking *ranking = g_new0(NrRanking, 1);
    ranking->capacity = capacity;
    ranking->cuts = g_sequence_new(NULL);
    mpq_init(ranking->floor);
    return ranking;
}

void nr_ranking_free(NrRanking *ranking)
{
    g_ptr_array_unref(nr_ranking_take(ranking));
    g_sequence_free(ranking->cuts);
    mpq_clear(ranking->floor);
    g_free(ranking);
}

static NrRankedCut *copy_cut(NetrelCut *cut)
{
    guint order = 0;
    const guint *components = netrel_cut_components(cut, &order);
    NrRankedCut *ranked = g_malloc(sizeof *ranked + order * sizeof *components);
    mpq_init(ranked->probability);
    netrel_cut_probability(cut, ranked->probability);
    ranked->source = cut->problem->sources[0];
    ranked->order = order;
    memcpy(ranked->components, components, order * sizeof *components);
    return ranked;
}

static GSequenceIter *last_place(const NrRanking *ranking)
{
    return g_sequence_iter_prev(g_sequence_get_end_iter(ranking->cuts));
}

static gboolean offer(NetrelCut *cut, gpointer data)
{
    NrRanking *ranking = data;
    NrRankedCut *ranked = copy_cut(cut);
    if (mpq_cmp(ranked->probability, ranking->floor) <= 0 ||
        !nr_work_budget_reserve(cut->budget, size_of(ranked))) {
        free_ranked(ranked);
        return !cut->budget->error;
    }
    if (ranking->count == ranking->capacity) {
        NrRankedCut *ousted = g_sequence_get(last_place(ranking));
        g_sequence_remove(last_place(ranking));
        nr_work_budget_release(cut->budget, size_of(ousted));
        free_ranked(ousted);
        ranking->count--;
    }
    g_sequence_insert_sorted(ranking->cuts, ranked, by_rank, NULL);
    if (++ranking->count == ranking->capacity) {
        const NrRankedCut *last = g_sequence_get(last_place(ranking));
        mpq_set(ranking->floor, last->probability);
    }
    return nr_work_budget_spend(cut->budget, WORK_PER_CUT);
}

NrSearch nr_ranking_search(NrRanking *ranking, NetrelCut *cut, guint max_order)
{
    return (NrSearch){cut, offer, ranking, max_order, ranking->floor};
}

GPtrArray *nr_ranking_take(NrRanking *ranking)
{
    GPtrArray *cuts = g_ptr_array_new_full(ranking->count, free_ranked);
    for (; ranking->count; ranking->count--) {
        GSequenceIter *first = g_sequence_get_begin_iter(ranking->cuts);
        g_ptr_array_add(cuts, g_sequence_get(first));
        g_sequence_remove(first);
    }
    return cuts;
}
