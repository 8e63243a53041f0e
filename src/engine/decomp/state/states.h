/* How a state is packed into a key: what a subtree's working links do to the nodes on its border.
 * Each of those nodes has a slot. A slot that is not in use looks like a node without links. */
#pragma once

#include <glib.h>

/* The terminals take no slots, so these stand for them in an edit. */
enum {
    NR_MAX_SLOTS = 240,
    NR_SLOT_SOURCE = 254,
    NR_SLOT_TARGET = 255
};

typedef enum {
    NR_OUTCOME_OPEN,
    NR_OUTCOME_CONNECTED, /* the source reaches the target */
    NR_OUTCOME_CUT,       /* it never will */
} NrOutcome;

typedef enum {
    NR_EDIT_EDGE,
    NR_EDIT_ARC,
    NR_EDIT_FORGET, /* the node in slot `from` leaves the border */
} NrEditKind;

typedef struct {
    guint8 kind, from, to;
} NrEdit;

typedef struct {
    guint slots;
    /* Words that follow the packed state belong to the caller, and are left alone. */
    guint key_words;
} NrShape;

/* What the links outside a subtree can still do. */
typedef struct {
    gboolean source_enclosed, target_enclosed; /* all its links are inside */
    guint64 enterable, exitable;               /* slots with an outside link that leads in, out */
} NrOutside;

typedef struct {
    guint max_slots;
    /* The smallest shape with at least SLOTS, and no words of the caller's. */
    NrShape (*shape)(guint slots);
    /* Writes the state without links, or an absorbing one. */
    void (*blank)(NrShape shape, guint64 *key, NrOutcome outcome);
    NrOutcome (*outcome)(NrShape shape, const guint64 *key);
    /* Whether a node on the border, or the source, is known to reach the target. */
    gboolean (*marks_target)(NrShape shape, const guint64 *key);
    /* Takes the edits in each of COUNT keys. With OUTSIDE, it then drops what cannot matter. */
    void (*apply)(NrShape shape, guint64 *keys, guint count, const NrEdit *edits, guint n_edits,
                  const NrOutside *outside);
    /* Writes links that make an open state from a blank one, and returns their number. Their ends
     * are positions in SLOTS, which lists those in use; each position starts as few as it can. */
    guint (*describe)(NrShape shape, const guint64 *key, const guint8 *slots, guint n_slots,
                      NrEdit *links);
    /* Moves slot SLOTS[i] of an open state to slot i of a blank one. SLOTS ascends. */
    void (*repack)(NrShape shape, const guint64 *key, const guint8 *slots, guint n_slots,
                   NrShape new_shape, guint64 *new_key);
} NrStates;

/* Without arcs: the partition of the border into connected blocks. */
extern const NrStates nr_partition_states;
/* With arcs: who reaches whom. */
extern const NrStates nr_reach_states;

/* The most links that `describe` writes, for either kind of state. */
enum {
    NR_MAX_DESCRIPTION = 64 * 66
};
