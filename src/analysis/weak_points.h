/* The single points of failure and the most probable cuts, without those of probability 0. */
#pragma once

#include <netrel/cuts.h>

typedef struct {
    guint *members;
    guint order;
    mpq_t probability;
} NrProbableCut;

typedef struct {
    GArray *single_points; /* of guint, most probable first */
    GArray *cuts;          /* of NrProbableCut, most probable first */
    gboolean all_single_points, all_cuts;
    GError *stop_reason; /* why either list is incomplete */
} NrWeakPoints;

/* What the searches find in SECONDS (0: no limit) and within the other limits of OPTIONS. */
NrWeakPoints *nr_weak_points_find(const NetrelNetwork *network, guint top,
                                  const NetrelOptions *options, double seconds);
void nr_weak_points_free(NrWeakPoints *weak);

/* For each component, whether it is a single point of failure. Free with g_free(). */
guint8 *nr_weak_points_mark_single(const NrWeakPoints *weak, guint n_components);
