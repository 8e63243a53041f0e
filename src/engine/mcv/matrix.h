/* A small core as a symmetric table of rounded probabilities, one for each pair of nodes. */
#pragma once

#include "model/problem.h"

enum {
    NR_MATRIX_MAX_INNER = 24
};

/* A long double with an exponent that never underflows. */
typedef struct {
    long double fraction;
    long exponent;
} NrWide;

typedef struct {
    NrWide wide_down;
    long double down, up; /* all links between the two are down; some link is up */
} NrMatrixEntry;

/* The inner nodes come first, then the source, then the target. */
typedef struct {
    guint n_inner;
    NrMatrixEntry entries[NR_MATRIX_MAX_INNER + 2][NR_MATRIX_MAX_INNER + 2];
} NrMatrix;

/* NULL when there are too many nodes, or when arcs make the way back between two inner nodes more
 * or less reliable than the way there. Free with g_free(). */
NrMatrix *nr_matrix_new(const NrProblem *problem);

NrWide nr_wide_add(NrWide a, NrWide b);
void nr_wide_to_rational(mpq_ptr rational, NrWide value);
