/* Which names a picture asks for, and in which order. */
#pragma once

#include "write/report/picture/labels.h"
#include "write/report/picture/scene.h"

/* Whether so many nodes have ROLE that none of them stands out for it. */
gboolean nr_role_is_crowded(const NetrelNetwork *network, NrRole role);

/* The darkest shade of LINK and its groups. */
guint8 nr_link_shade(const NrScene *scene, guint link);

/* RADII has the size of each node's mark. */
void nr_name_by_importance(NrLabels *labels, const NrScene *scene, const NrLayout *layout,
                           const NrCurve *curves, const double *radii);
