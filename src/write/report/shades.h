/* The classes of criticality by which the page colours components. */
#pragma once

#include "analysis/weak_points.h"
#include "write/report/ranking.h"

enum {
    NR_SHADE_COUNT = 6,
    NR_COLOURED_SHADE = 2, /* from 0.1% on; those below are grey */
    NR_NOTABLE_SHADE = 3   /* from 1% on */
};

/* For each component: 0 for none, then 1 to 5 for below 0.1%, 1%, 10%, 30% and the rest. Free with
 * g_free(). */
guint8 *nr_shades_by_criticality(const NrRankedParts *ranking);
/* The same, where a component's share of the known cuts' probability must stand in. */
guint8 *nr_shades_by_cuts(const NetrelNetwork *network, const NrWeakPoints *weak);
