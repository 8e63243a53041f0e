/* The inside of NetrelCounts: numbers of sets, in all and by order. */
#pragma once

#include "cuts/request.h"

#include <netrel/counts.h>

struct NetrelCounts {
    mpz_t total;
    GArray *by_order; /* of mpz_t, without zeros at its end; NULL when only the total is kept */
};

/* All 0. */
NetrelCounts *nr_counts_new(gboolean by_order);
void nr_counts_add(NetrelCounts *counts, guint order, mpz_srcptr number);
void nr_counts_add_small(NetrelCounts *counts, guint order, guint64 number);
/* The counts of the unions of one set of A and one of B, which have no component in common. */
NetrelCounts *nr_counts_multiply(const NetrelCounts *a, const NetrelCounts *b);

/* Counts in machine words, for sets that are met one by one. */
typedef struct {
    guint64 total;
    guint64 *by_order; /* NULL when only the total is kept */
    guint highest_order;
} NrCensus;

NrCensus nr_census_make(gboolean by_order, guint n_components);
void nr_census_clear(NrCensus *census);
/* A NetrelCutFunc that notes each set in the NrCensus that is its data. */
gboolean nr_census_note_set(NetrelCut *cut, gpointer census);
void nr_counts_add_census(NetrelCounts *counts, const NrCensus *census);

static inline void nr_census_note(NrCensus *census, guint order)
{
    census->total++;
    census->by_order[order]++;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(NrCensus, nr_census_clear)
