/* Sums of disjoint products that share their common tails.
 *
 * A sum is split on its first component, into the products in which that is up and those in which
 * it is down. Equal sums are stored once, which makes this a binary decision diagram (Bryant,
 * 1986): each path to NR_SUM_ALWAYS is one product. */
#pragma once

#include "run/work_budget.h"

/* A sum is known by its index, which is above those of its halves. */
enum {
    NR_SUM_NEVER,
    NR_SUM_ALWAYS
};

typedef struct {
    guint place; /* of the component in the order; G_MAXUINT for the two constants */
    guint up, down;
    guint next; /* with the same hash */
} NrSum;

typedef struct NrPairing NrPairing;

typedef struct {
    NrMeter *meter;
    NrSum *sums;
    guint count, capacity;
    guint *buckets;
    NrPairing *known; /* a cache */
    NrPairing *stack;
} NrProducts;

NrProducts *nr_products_new(guint n_places, NrMeter *meter);
void nr_products_free(NrProducts *products);

/* Once the meter has an error, these return NR_SUM_NEVER. */
/* UP and DOWN have only components after PLACE. */
guint nr_products_split(NrProducts *products, guint place, guint up, guint down);
/* The event "A or B" as disjoint products. The time is the product of their sizes at worst. */
guint nr_products_unite(NrProducts *products, guint a, guint b);
/* The same for "A and B". */
guint nr_products_intersect(NrProducts *products, guint a, guint b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrProducts, nr_products_free)
