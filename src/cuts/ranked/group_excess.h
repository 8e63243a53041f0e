/* Groups through which more flow passes than their failure costs. */
#pragma once

#include "graph/arc_form.h"
#include "graph/flow.h"

typedef struct NrOverload NrOverload;

/* All is borrowed. A group counts while it has a cost and is not settled. */
NrOverload *nr_overload_new(const NrSplit *split, const mpq_srcptr *costs, const guint8 *is_settled,
                            NrFlow *flow);
void nr_overload_free(NrOverload *overload);

/* Takes the flow apart, and each group's excess out of BOUND. Returns the group with the largest,
 * or NETREL_NONE. The arcs by which an excess came lose their capacity, so the next flow goes
 * round. */
guint nr_overload_discount(NrOverload *overload, mpq_ptr bound);
/* A group whose lost capacity limits the flow, which is maximal; or NETREL_NONE. */
guint nr_overload_bottleneck(const NrOverload *overload);
