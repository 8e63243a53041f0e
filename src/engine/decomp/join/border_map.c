#include "engine/decomp/join/border_map.h"

#include <netrel/error.h>

/* Shrinking only with slots to spare keeps a sweep from changing shape at every link. */
enum {
    SPARE_SLOTS = 1
};

typedef enum {
    LEAVING,
    SHARED,
    NEW
} Role;

/* An item on either border; the entry of a side that lacks it is NULL. */
typedef struct {
    const NrEntry *base, *guest;
    NrEntry joint;
    Role role;
} Pairing;

enum {
    MAX_PAIRINGS = 2 * (NR_FIRST_NODE + NR_MAX_SLOTS + NR_MAX_CAUSES)
};

static guint pair_up(const NrCore *core, const NrTable *base, const NrTable *guest,
                     Pairing *pairings)
{
    guint count = 0;
    for (guint i = 0, j = 0; i < base->n_entries || j < guest->n_entries; count++) {
        guint base_item = i < base->n_entries ? base->border[i].item : G_MAXUINT;
        guint guest_item = j < guest->n_entries ? guest->border[j].item : G_MAXUINT;
        Pairing pairing = {.joint.item = MIN(base_item, guest_item), .role = NEW};
        if (guest_item <= base_item) {
            pairing.guest = &guest->border[j++];
            pairing.joint.ends += pairing.guest->ends;
        }
        if (base_item <= guest_item) {
            pairing.base = &base->border[i++];
            pairing.joint.ends += pairing.base->ends;
            pairing.role = nr_core_stays_on_border(core, pairing.joint) ? SHARED : LEAVING;
        }
        pairings[count] = pairing;
    }
    return count;
}

static gboolean is_node(const NrCore *core, const Pairing *pairing)
{
    return pairing->joint.item >= NR_FIRST_NODE && !nr_core_is_cause(core, pairing->joint.item);
}

static gboolean choose_shape(NrSolver *solver, NrTable *base, const Pairing *pairings, guint count)
{
    guint n_nodes = 0;
    guint n_causes = 0;
    for (guint i = 0; i < count; i++) {
        n_nodes += is_node(solver->core, &pairings[i]) ? 1 : 0;
        n_causes += nr_core_is_cause(solver->core, pairings[i].joint.item) ? 1 : 0;
    }
    if (n_nodes > solver->states->max_slots || n_causes > NR_MAX_CAUSES)
        return nr_budget_fail(
            &solver->budget,
            g_error_new(NETREL_ERROR, NETREL_ERROR_TOO_LARGE,
                        "decomp would have to track %u nodes and %u shared causes "
                        "at once, and its limits are %u and %d",
                        n_nodes, n_causes, solver->states->max_slots, NR_MAX_CAUSES));
    if (n_nodes <= base->shape.slots &&
        nr_solver_shape(solver, n_nodes + SPARE_SLOTS).slots >= base->shape.slots)
        return TRUE;
    return nr_table_repack(solver, base, nr_solver_shape(solver, n_nodes));
}

static void assign_slots(const NrCore *core, Pairing *pairings, guint count)
{
    guint8 taken[2][NR_MAX_SLOTS] = {{0}};
    for (Pairing *pairing = pairings; pairing < pairings + count; pairing++)
        if (pairing->base && pairing->joint.item >= NR_FIRST_NODE) {
            pairing->joint.slot = pairing->base->slot;
            taken[is_node(core, pairing)][pairing->joint.slot] = TRUE;
        }
    guint next[2] = {0};
    for (Pairing *pairing = pairings; pairing < pairings + count; pairing++)
        if (!pairing->base && pairing->joint.item >= NR_FIRST_NODE) {
            gboolean kind = is_node(core, pairing);
            while (taken[kind][next[kind]])
                next[kind]++;
            pairing->joint.slot = next[kind]++;
        }
}

static guint list_nodes(const NrCore *core, const Pairing *pairings, guint count, Role role,
                        NrSeam *seam)
{
    for (const Pairing *pairing = pairings; pairing < pairings + count; pairing++)
        if (pairing->guest && pairing->role == role && is_node(core, pairing)) {
            seam->guest_slots[seam->n_nodes] = (guint8)pairing->guest->slot;
            seam->joint_slots[seam->n_nodes++] = (guint8)pairing->joint.slot;
        }
    return seam->n_nodes;
}

static void list_cause(const NrCore *core, const Pairing *pairing, NrSeam *seam)
{
    guint64 bit = G_GUINT64_CONSTANT(1) << pairing->joint.slot;
    if (pairing->role != LEAVING)
        seam->kept_causes |= bit;
    if (pairing->guest && pairing->base)
        seam->shared_causes |= bit;
    if (pairing->guest)
        seam->causes[seam->n_causes++] =
            (NrSeamCause){pairing->joint.item - core->problem->n_nodes,
                          (guint8)pairing->guest->slot, (guint8)pairing->joint.slot};
}

gboolean nr_seam_fit(NrSolver *solver, NrTable *base, const NrTable *guest, NrSeam *seam)
{
    const NrCore *core = solver->core;
    Pairing pairings[MAX_PAIRINGS];
    guint count = pair_up(core, base, guest, pairings);
    if (!choose_shape(solver, base, pairings, count))
        return FALSE;
    assign_slots(core, pairings, count);

    seam->shape = base->shape;
    seam->n_nodes = seam->n_causes = seam->n_entries = 0;
    seam->shared_causes = seam->kept_causes = 0;
    seam->n_leaving = list_nodes(core, pairings, count, LEAVING, seam);
    seam->n_shared = list_nodes(core, pairings, count, SHARED, seam);
    list_nodes(core, pairings, count, NEW, seam);
    for (const Pairing *pairing = pairings; pairing < pairings + count; pairing++) {
        if (nr_core_is_cause(core, pairing->joint.item))
            list_cause(core, pairing, seam);
        if (pairing->role != LEAVING)
            seam->border[seam->n_entries++] = pairing->joint;
    }
    seam->outside = nr_solver_outside(solver, seam->border, seam->n_entries);
    return TRUE;
}
