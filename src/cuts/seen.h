/* A set of cuts, for the searches that can come upon one twice. */
#pragma once

#include "run/work_budget.h"

typedef struct NrSeen NrSeen;

NrSeen *nr_seen_new(NrWorkBudget *budget);
void nr_seen_free(NrSeen *seen);

/* MEMBERS is ascending. FALSE when the cut is there already, or there is no memory for it. */
gboolean nr_seen_add(NrSeen *seen, const guint *members, guint count);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrSeen, nr_seen_free)
