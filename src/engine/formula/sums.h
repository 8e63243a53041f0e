/* The inside of NrProducts. */
#pragma once

#include <glib.h>

/* What a product says of a component. */
typedef enum {
    NR_SAYS_NOTHING,
    NR_SAYS_DOWN,
    NR_SAYS_UP,
    NR_N_SAYINGS
} NrSaying;

/* A sum is known by its index, which is above those of its terms. As in a diagram, NR_BDD_FALSE has
 * no product and NR_BDD_TRUE only the empty one. */
typedef struct {
    guint component;
    guint terms[NR_N_SAYINGS]; /* the sum that follows each saying */
} NrSum;

typedef struct NrProducts {
    GArray *sums; /* of NrSum */
    guint root;
    guint n_components;
    long double rough_count;
} NrProducts;

static inline const NrSum *nr_sum_at(const NrProducts *products, guint index)
{
    return &g_array_index(products->sums, NrSum, index);
}
