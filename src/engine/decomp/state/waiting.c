#include "engine/decomp/state/waiting.h"

static guint64 with_predecessors(guint64 set, const guint64 *rows, guint slots)
{
    guint64 closed = set;
    for (guint slot = 0; slot < slots; slot++)
        closed |= (guint64)((rows[slot] & set) != 0) << slot;
    return closed;
}

/* The sets ascend, so a subset comes before its supersets. */
static void drop_supersets(NrWaitingSets *waiting)
{
    guint64 *sets = waiting->sets;
    guint count = 0;
    for (guint i = 0; i < waiting->count; i++) {
        guint subset = 0;
        while (subset < count && (sets[subset] & ~sets[i]))
            subset++;
        if (subset == count)
            sets[count++] = sets[i];
    }
    waiting->count = count;
}

gboolean nr_waiting_settle(NrWaitingSets *waiting, const guint64 *rows, guint slots,
                           guint64 reached, guint64 enterable)
{
    guint64 *sets = waiting->sets;
    guint count = 0;
    for (guint i = 0; i < waiting->count; i++) {
        if (sets[i] & reached)
            continue;
        guint64 set = with_predecessors(sets[i], rows, slots) & enterable;
        if (set == 0)
            return FALSE;
        guint place = count++;
        for (; place > 0 && sets[place - 1] > set; place--)
            sets[place] = sets[place - 1];
        sets[place] = set;
    }
    waiting->count = count;
    drop_supersets(waiting);
    return TRUE;
}

guint nr_waiting_describe(guint64 set, const guint64 *rows, NrEdit *edits)
{
    guint count = 0;
    for (guint64 members = set; members; members &= members - 1) {
        guint member = (guint)__builtin_ctzll(members);
        if (rows[member] & set)
            set &= ~(G_GUINT64_CONSTANT(1) << member);
        else
            edits[count++] = (NrEdit){NR_EDIT_WAIT_EITHER, (guint8)member, NR_SLOT_TARGET};
    }
    g_assert(count > 0);
    edits[count - 1].kind = count == 1 ? NR_EDIT_WAIT : NR_EDIT_WAIT_OR;
    return count;
}
