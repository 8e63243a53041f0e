/* With arcs and several targets: for each target that waits, the set of slots that reach it. The
 * source must reach a member of every set. So a set that holds another says nothing more, and what
 * is kept is an antichain. */
#pragma once

#include "engine/decomp/state/states.h"

typedef struct {
    guint count;
    guint64 sets[NR_MAX_WAITING_SETS];
} NrWaitingSets;

static inline void nr_waiting_add(NrWaitingSets *waiting, guint64 set)
{
    g_assert(waiting->count < NR_MAX_WAITING_SETS);
    waiting->sets[waiting->count++] = set;
}

/* Makes the sets canonical, given whom each of SLOTS reaches (ROWS) and whom the source does. They
 * keep only the slots that are ENTERABLE, and ascend. FALSE when one is empty, which means a cut.
 */
gboolean nr_waiting_settle(NrWaitingSets *waiting, const guint64 *rows, guint slots,
                           guint64 reached, guint64 enterable);

/* Writes the edits that make SET wait, without the members that follow from ROWS. */
guint nr_waiting_describe(guint64 set, const guint64 *rows, NrEdit *edits);
