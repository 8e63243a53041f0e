/* The single points of failure and the most probable cuts, as far as the limits allowed. */
#pragma once

#include "cuts/weak_points.h"

typedef struct {
    GArray *single_points;                /* of guint, most probable first */
    GPtrArray *cuts;                      /* of NrRankedCut, most probable first */
    gboolean has_single_points, has_cuts; /* a list is empty where its search was stopped */
    GError *stop_reason;
} NrWeakPoints;

NrWeakPoints *nr_weak_points_find(const NrProblem *problem, guint top, NrRun *run);
void nr_weak_points_free(NrWeakPoints *weak);

/* For each component, whether it is a single point of failure. Free with g_free(). */
guint8 *nr_weak_points_mark_single(const NrWeakPoints *weak, guint n_components);
