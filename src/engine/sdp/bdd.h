/* Sums of disjoint products that share their common tails.
 *
 * A sum is split on its first component, into the products in which that is up and those in which
 * it is down. Equal sums are stored once, which makes this a binary decision diagram (Bryant,
 * 1986): each path to NR_BDD_TRUE is one product. */
#pragma once

#include "run/work_budget.h"

/* A sum is known by its index, which is above those of its halves. */
enum {
    NR_BDD_FALSE,
    NR_BDD_TRUE
};

typedef struct {
    guint place; /* of the component in the order; G_MAXUINT for the two constants */
    guint up, down;
    guint next; /* with the same hash */
} NrBddNode;

typedef struct NrBddPair NrBddPair;

typedef struct {
    NrWorkBudget *budget;
    NrBddNode *sums;
    guint count, capacity;
    guint *buckets;
    NrBddPair *known; /* a cache */
    NrBddPair *stack;
} NrBdd;

NrBdd *nr_bdd_new(guint n_places, NrWorkBudget *budget);
void nr_bdd_free(NrBdd *bdd);

/* Once the budget has an error, these return NR_BDD_FALSE. */
/* UP and DOWN have only components after PLACE. */
guint nr_bdd_node(NrBdd *bdd, guint place, guint up, guint down);
/* The event "A or B" as disjoint products. The time is the product of their sizes at worst. */
guint nr_bdd_or(NrBdd *bdd, guint a, guint b);
/* The same for "A and B". */
guint nr_bdd_and(NrBdd *bdd, guint a, guint b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrBdd, nr_bdd_free)
