#include "cuts/seen.h"

enum {
    BYTES_PER_ENTRY = 112,
    WORK_PER_ENTRY = 200
};

struct NrSeen {
    GHashTable *cuts; /* of GBytes */
    NrWorkBudget *budget;
    gsize reserved;
};

NrSeen *nr_seen_new(NrWorkBudget *budget)
{
    NrSeen *seen = g_new0(NrSeen, 1);
    seen->cuts =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    seen->budget = budget;
    return seen;
}

void nr_seen_free(NrSeen *seen)
{
    if (!seen)
        return;
    nr_work_budget_release(seen->budget, seen->reserved);
    g_hash_table_unref(seen->cuts);
    g_free(seen);
}

gboolean nr_seen_add(NrSeen *seen, const guint *members, guint count)
{
    gsize size = count * sizeof *members;
    g_autoptr(GBytes) key = g_bytes_new(members, size);
    seen->budget->spent += WORK_PER_ENTRY;
    if (g_hash_table_contains(seen->cuts, key) ||
        !nr_work_budget_reserve(seen->budget, size + BYTES_PER_ENTRY))
        return FALSE;
    seen->reserved += size + BYTES_PER_ENTRY;
    return g_hash_table_add(seen->cuts, g_steal_pointer(&key));
}
