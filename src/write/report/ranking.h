/* Components by falling criticality, whether to a connection or to a supply. */
#pragma once

#include "analysis/importance.h"
#include "write/report/view.h"

typedef struct {
    const NetrelNetwork *network;
    const guint *order;
    gconstpointer data;
    /* Of a component, in DATA; neither need be in lowest terms. */
    NrCellFunc criticality, saving;
    gulong saving_in_a_year; /* the factor from a saving to its figure in the steady state */
} NrRankedParts;

NrRankedParts nr_ranking_of_importance(const NetrelImportance *importance);

/* Adds the list "components", with the first ROWS, and returns it; NULL when it is empty. */
const GPtrArray *nr_view_add_ranking(NrView *view, const NrRankedParts *ranking, guint rows);
/* Adds a row to LIST with the component's "id", "name" and, for a named link, its ends. */
NrView *nr_view_add_component(NrView *view, const char *list, const NetrelNetwork *network,
                              guint component);
/* Sets "weakest" and returns its criticality, to be freed; NULL when no component matters. */
char *nr_view_set_weakest(NrView *view, const NrRankedParts *ranking);
/* The failure data of the component at RANK in words. Free with g_free(). */
char *nr_upkeep_phrase(const NrRankedParts *ranking, guint rank);
