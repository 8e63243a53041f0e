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

/* The inner nodes come first, then the source, then a lone target. With several targets, and for a
 * gradient, the targets are inner nodes and the last place is unused. */
typedef struct {
    guint n_inner;
    guint inner_targets;                   /* as bits */
    guint places[NR_MATRIX_MAX_INNER + 2]; /* of the problem's nodes */
    NrMatrixEntry entries[NR_MATRIX_MAX_INNER + 2][NR_MATRIX_MAX_INNER + 2];
} NrMatrix;

guint nr_matrix_inner_count(const NrProblem *problem, gboolean for_gradient);

/* For at most NR_MATRIX_MAX_INNER inner nodes. NULL when arcs make the way back between two nodes
 * more or less reliable than the way there; and FOR_GRADIENT, when the product of all q is too
 * small for a long double. Free with g_free(). */
NrMatrix *nr_matrix_new(const NrProblem *problem, gboolean for_gradient);

/* q(FIRST, SECOND): that all links between these sets of places are down. */
long double nr_matrix_all_down(const NrMatrix *matrix, guint first, guint second);
/* 1 - q(NODE, SET), without subtracting. */
long double nr_matrix_some_up(const NrMatrix *matrix, guint node, guint set);

NrWide nr_wide_add(NrWide a, NrWide b);
void nr_wide_to_rational(mpq_ptr rational, NrWide value);
