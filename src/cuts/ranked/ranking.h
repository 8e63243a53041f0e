/* The most probable of the cuts that it is offered. */
#pragma once

#include "cuts/request.h"

typedef struct {
    mpq_t probability;
    guint source; /* among the cuts of all pairs, one of two nodes that it separates */
    guint order;
    guint components[]; /* ascending */
} NrRankedCut;

typedef struct {
    guint capacity;
    GSequence *cuts; /* of NrRankedCuts, best first */
    guint count;
    mpq_t floor; /* what a cut must exceed to get in */
} NrRanking;

/* CAPACITY is not 0. Memory is booked on the cuts' budget, until that finishes. */
NrRanking *nr_ranking_new(guint capacity);
void nr_ranking_free(NrRanking *ranking);

/* A search that fills RANKING with cuts of positive probability. */
NrSearch nr_ranking_search(NrRanking *ranking, NetrelCut *cut, guint max_order);
/* Empties RANKING into an array that frees its NrRankedCuts. */
GPtrArray *nr_ranking_take(NrRanking *ranking);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrRanking, nr_ranking_free)
