/* A key is rows of a bit for each slot: who the source reaches, who reaches the target, and for
 * each slot whom it reaches, closed under composition. A slot in one of the first two rows is in no
 * other, since nothing more about it can matter. In an absorbing state both of those rows hold its
 * outcome. With several targets the second row is empty, and the waiting sets follow as more rows.
 */
#include "base/hash.h"
#include "engine/decomp/state/waiting.h"

#include <string.h>

enum {
    MAX_SLOTS = 64
};

typedef struct {
    NrOutcome outcome;
    guint64 reached, reaching;
    guint64 rows[MAX_SLOTS];
    NrWaitingSets waiting;
} Reach;

static inline guint64 bit(guint slot)
{
    return G_GUINT64_CONSTANT(1) << slot;
}

static NrShape shape_for(guint slots, guint sets)
{
    guint row_bytes = MAX(1, (slots + 7) / 8);
    guint rows = 2 + 8 * row_bytes;
    guint words = ((rows + sets) * row_bytes + 7) / 8;
    return (NrShape){8 * row_bytes, sets ? 8 * words / row_bytes - rows : 0, words};
}

// NOLINTBEGIN(clang-analyzer-core.UndefinedBinaryOperatorResult): a shape has 8 to 64 slots
static inline guint64 get_row(NrShape shape, const guint64 *key, guint row)
{
    guint first = row * shape.slots;
    guint64 bits = key[first / 64] >> first % 64;
    if (first % 64 + shape.slots > 64)
        bits |= key[first / 64 + 1] << (64 - first % 64);
    return bits & G_MAXUINT64 >> (64 - shape.slots);
}

static inline void add_row(NrShape shape, guint64 *key, guint row, guint64 bits)
{
    guint first = row * shape.slots;
    key[first / 64] |= bits << first % 64;
    if (first % 64 + shape.slots > 64)
        key[first / 64 + 1] |= bits >> (64 - first % 64);
}
// NOLINTEND(clang-analyzer-core.UndefinedBinaryOperatorResult)

static void blank(NrShape shape, guint64 *key, NrOutcome outcome)
{
    memset(key, 0, shape_for(shape.slots, shape.sets).key_words * sizeof *key);
    if (outcome != NR_OUTCOME_OPEN) {
        add_row(shape, key, 0, (guint64)outcome);
        add_row(shape, key, 1, (guint64)outcome);
    }
}

static NrOutcome outcome(NrShape shape, const guint64 *key)
{
    return (NrOutcome)(get_row(shape, key, 0) & get_row(shape, key, 1));
}

guint64 nr_reached_slots(NrShape shape, const guint64 *key)
{
    return get_row(shape, key, 0);
}

static gboolean marks_target(NrShape shape, const guint64 *key)
{
    return get_row(shape, key, 1) != 0 && outcome(shape, key) != NR_OUTCOME_CUT;
}

static guint set_row(NrShape shape, guint set)
{
    return 2 + shape.slots + set;
}

static guint count_sets(NrShape shape, const guint64 *key)
{
    guint count = 0;
    while (count < shape.sets && get_row(shape, key, set_row(shape, count)))
        count++;
    return count;
}

static void unpack(NrShape shape, const guint64 *key, Reach *state)
{
    state->reached = get_row(shape, key, 0);
    state->reaching = get_row(shape, key, 1);
    state->outcome = (NrOutcome)(state->reached & state->reaching);
    for (guint slot = 0; slot < shape.slots; slot++)
        state->rows[slot] = get_row(shape, key, 2 + slot);
    state->waiting.count = count_sets(shape, key);
    for (guint set = 0; set < state->waiting.count; set++)
        state->waiting.sets[set] = get_row(shape, key, set_row(shape, set));
}

/* Only a path from a slot that can be entered, to one that can be left, is worth a bit. */
static void pack(NrShape shape, const Reach *state, guint64 enterable, guint64 exitable,
                 guint64 *key)
{
    blank(shape, key, state->outcome);
    if (state->outcome != NR_OUTCOME_OPEN)
        return;
    add_row(shape, key, 0, state->reached & exitable);
    add_row(shape, key, 1, state->reaching & enterable);
    guint64 unmarked = ~(state->reached | state->reaching);
    for (guint slot = 0; slot < shape.slots; slot++)
        if (state->rows[slot] && (unmarked & enterable & bit(slot)))
            add_row(shape, key, 2 + slot, state->rows[slot] & unmarked & exitable & ~bit(slot));
    g_assert(state->waiting.count <= shape.sets);
    for (guint set = 0; set < state->waiting.count; set++)
        add_row(shape, key, set_row(shape, set), state->waiting.sets[set]);
}

static void add_arc(Reach *state, guint slots, guint from, guint to)
{
    if (from == NR_SLOT_TARGET || to == NR_SLOT_SOURCE)
        return;
    gboolean from_source = from == NR_SLOT_SOURCE || (state->reached & bit(from));
    gboolean to_target = to == NR_SLOT_TARGET || (state->reaching & bit(to));
    if (from_source && to_target) {
        state->outcome = NR_OUTCOME_CONNECTED;
    } else if (from_source) {
        state->reached |= bit(to) | state->rows[to];
    } else if (to_target) {
        state->reaching |= bit(from);
        for (guint slot = 0; slot < slots; slot++)
            state->reaching |= (state->rows[slot] >> from & 1) << slot;
    } else {
        guint64 gained = bit(to) | state->rows[to];
        state->rows[from] |= gained;
        for (guint slot = 0; slot < slots; slot++)
            state->rows[slot] |= gained & -(state->rows[slot] >> from & 1);
    }
}

/* Returns the slots that are not forgotten. */
static guint64 edit_state(Reach *state, guint slots, const NrEdit *edits, guint n_edits)
{
    guint64 kept = G_MAXUINT64;
    guint64 set = 0;
    for (guint i = 0; i < n_edits; i++) {
        const NrEdit *edit = &edits[i];
        if (edit->kind == NR_EDIT_FORGET) {
            kept &= ~bit(edit->from);
        } else if (edit->kind == NR_EDIT_WAIT_EITHER) {
            set |= bit(edit->from);
        } else if (edit->kind >= NR_EDIT_WAIT) {
            nr_waiting_add(&state->waiting, set | bit(edit->from));
            set = 0;
        } else {
            add_arc(state, slots, edit->from, edit->to);
            if (edit->kind == NR_EDIT_EDGE)
                add_arc(state, slots, edit->to, edit->from);
        }
    }
    return kept;
}

/* The outcome of an open state, once OUTSIDE is all that can still happen. */
static NrOutcome conclude(NrShape shape, Reach *state, NrOutside outside)
{
    if (shape.sets > 0) {
        if (!nr_waiting_settle(&state->waiting, state->rows, shape.slots, state->reached,
                               outside.enterable))
            return NR_OUTCOME_CUT;
        if (outside.target_enclosed && state->waiting.count == 0)
            return NR_OUTCOME_CONNECTED;
    } else if (outside.target_enclosed && !(state->reaching & outside.enterable)) {
        return NR_OUTCOME_CUT;
    }
    return outside.source_enclosed && !(state->reached & outside.exitable) ? NR_OUTCOME_CUT
                                                                           : NR_OUTCOME_OPEN;
}

static void take_edits(NrShape shape, guint64 *key, const NrEdit *edits, guint n_edits,
                       const NrOutside *outside)
{
    Reach state;
    unpack(shape, key, &state);
    if (state.outcome != NR_OUTCOME_OPEN)
        return;
    guint64 kept = edit_state(&state, shape.slots, edits, n_edits);
    NrOutside rest = outside ? *outside : (NrOutside){.enterable = kept, .exitable = kept};
    rest.enterable &= kept;
    rest.exitable &= kept;
    if (state.outcome == NR_OUTCOME_OPEN)
        state.outcome = conclude(shape, &state, rest);
    pack(shape, &state, rest.enterable, rest.exitable, key);
}

static void apply(NrShape shape, guint64 *keys, guint count, const NrEdit *edits, guint n_edits,
                  const NrOutside *outside)
{
    for (gsize i = 0; i < count; i++)
        take_edits(shape, keys + i * shape.key_words, edits, n_edits, outside);
}

/* Renumbers the slots by their positions in SLOTS. */
static guint64 select_bits(guint64 row, const guint8 *slots, guint n_slots)
{
    guint64 selected = 0;
    for (guint i = 0; row && i < n_slots; i++)
        selected |= (row >> slots[i] & 1) << i;
    return selected;
}

static guint describe(NrShape shape, const guint64 *key, const guint8 *slots, guint n_slots,
                      NrEdit *links)
{
    guint64 rows[MAX_SLOTS];
    for (guint i = 0; i < n_slots; i++)
        rows[i] = select_bits(get_row(shape, key, 2U + slots[i]), slots, n_slots);

    /* Slots that reach each other become a chain of edges, and its last one stands for them. */
    guint count = 0;
    guint64 standing = 0;
    for (guint i = 0; i < n_slots; i++) {
        guint next = i + 1;
        while (next < n_slots && !((rows[i] & bit(next)) && (rows[next] & bit(i))))
            next++;
        if (next < n_slots)
            links[count++] = (NrEdit){NR_EDIT_EDGE, (guint8)i, (guint8)next};
        else
            standing |= bit(i);
        if (get_row(shape, key, 0) & bit(slots[i]))
            links[count++] = (NrEdit){NR_EDIT_ARC, NR_SLOT_SOURCE, (guint8)i};
        if (get_row(shape, key, 1) & bit(slots[i]))
            links[count++] = (NrEdit){NR_EDIT_ARC, (guint8)i, NR_SLOT_TARGET};
    }
    for (guint from = 0; from < n_slots; from++)
        for (guint to = 0; (standing & bit(from)) && to < n_slots; to++)
            if (rows[from] & standing & bit(to))
                links[count++] = (NrEdit){NR_EDIT_ARC, (guint8)from, (guint8)to};
    for (guint set = 0, n_sets = count_sets(shape, key); set < n_sets; set++)
        count += nr_waiting_describe(
            select_bits(get_row(shape, key, set_row(shape, set)), slots, n_slots), rows,
            links + count);
    return count;
}

static void hash_slots(NrShape shape, const guint64 *keys, guint count, const guint8 *slots,
                       guint n_slots, guint64 *hashes)
{
    guint64 mask = 0;
    for (guint i = 0; i < n_slots; i++)
        mask |= bit(slots[i]);
    for (gsize row = 0; row < count; row++) {
        const guint64 *key = keys + row * shape.key_words;
        hashes[row] = 0;
        for (guint i = 0; i < 2 + n_slots; i++)
            hashes[row] =
                nr_hash_add(hashes[row], get_row(shape, key, i < 2 ? i : 2U + slots[i - 2]) & mask);
    }
}

static void repack(NrShape shape, const guint64 *key, const guint8 *slots, guint n_slots,
                   NrShape new_shape, guint64 *new_key)
{
    for (guint row = 0; row < 2 + n_slots; row++) {
        guint64 bits = get_row(shape, key, row < 2 ? row : 2U + slots[row - 2]);
        add_row(new_shape, new_key, row, select_bits(bits, slots, n_slots));
    }
    for (guint set = 0, n_sets = count_sets(shape, key); set < n_sets; set++)
        add_row(new_shape, new_key, set_row(new_shape, set),
                select_bits(get_row(shape, key, set_row(shape, set)), slots, n_slots));
}

const NrStates nr_reach_states = {
    .max_slots = MAX_SLOTS,
    .shape = shape_for,
    .blank = blank,
    .outcome = outcome,
    .marks_target = marks_target,
    .count_sets = count_sets,
    .apply = apply,
    .describe = describe,
    .hash_slots = hash_slots,
    .repack = repack,
};
