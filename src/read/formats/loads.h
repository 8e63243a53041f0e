/* The nodes' loads, where a file gives several for a node. They are added up exactly. */
#pragma once

#include "read/builder/builder.h"

typedef struct NrLoads NrLoads;

NrLoads *nr_loads_new(void);
void nr_loads_free(NrLoads *loads);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrLoads, nr_loads_free)

/* NODE's sum, at first 0. It moves when that of another node is asked for. */
mpq_ptr nr_load_of(NrLoads *loads, guint node);
void nr_loads_add(NrLoads *loads, guint node, mpq_srcptr load);
/* Gives each node whose sum is above 0 that `load`. */
void nr_loads_report(const NrLoads *loads, NetrelBuilder *builder);
