/* A byte for each slot holds the label of its block: a terminal's, or else that of the block's
 * lowest slot. The lower label wins a merge, so keys stay canonical with no renumbering, and each
 * edit is a few vector instructions for sixteen slots. An absorbing state has its label in all. */
#include "engine/decomp/state/states.h"

#include <string.h>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum {
    CUT,
    MET,
    SOURCE,
    TARGET,
    FIRST_SLOT
};
enum {
    LANES = 16
};

typedef guint8 Labels __attribute__((vector_size(LANES), aligned(8), may_alias));

/* Inlined into one caller for each common number of vectors, so that their loops unroll. */
#define SPECIALISED static inline __attribute__((always_inline))

typedef struct {
    guint64 *first, *end;
    guint stride, vectors;
} Batch;

SPECIALISED Labels repeat(guint label)
{
    return (Labels){0} + (guint8)label;
}

SPECIALISED guint lanes_set(Labels mask)
{
#ifdef __SSE2__
    return (guint)_mm_movemask_epi8((__m128i)mask);
#else
    guint bits = 0;
    for (guint lane = 0; lane < LANES; lane++)
        bits |= (mask[lane] & 1U) << lane;
    return bits;
#endif
}

SPECIALISED void fill(Labels *labels, guint vectors, guint label)
{
    for (guint i = 0; i < vectors; i++)
        labels[i] = repeat(label);
}

SPECIALISED void relabel(Labels *labels, guint vectors, guint from, guint to)
{
    for (guint i = 0; i < vectors; i++)
        labels[i] ^= (Labels)(labels[i] == repeat(from)) & repeat(from ^ to);
}

SPECIALISED gboolean holds(const Labels *labels, guint vectors, guint label)
{
    Labels found = {0};
    for (guint i = 0; i < vectors; i++)
        found |= (Labels)(labels[i] == repeat(label));
    return lanes_set(found) != 0;
}

SPECIALISED void merge(guint64 *key, guint vectors, guint first, guint second)
{
    guint low = MIN(first, second);
    guint high = first ^ second ^ low;
    if (G_UNLIKELY((high << 8 | low) == (TARGET << 8 | SOURCE)))
        fill((Labels *)key, vectors, MET);
    else
        relabel((Labels *)key, vectors, high, low);
}

static inline guint label_of(const guint64 *key, guint slot)
{
    if (slot >= NR_SLOT_SOURCE)
        return slot == NR_SLOT_SOURCE ? SOURCE : TARGET;
    return ((const guint8 *)key)[slot];
}

SPECIALISED void connect(Batch batch, guint from, guint to)
{
    if (MAX(from, to) < NR_SLOT_SOURCE) {
        for (guint64 *key = batch.first; key < batch.end; key += batch.stride)
            merge(key, batch.vectors, ((guint8 *)key)[from], ((guint8 *)key)[to]);
        return;
    }
    for (guint64 *key = batch.first; key < batch.end; key += batch.stride)
        if (label_of(key, 0) >= SOURCE)
            merge(key, batch.vectors, label_of(key, from), label_of(key, to));
}

SPECIALISED void forget(Batch batch, guint slot)
{
    static const Labels lane_numbers = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    guint own = FIRST_SLOT + slot;
    for (guint64 *key = batch.first; key < batch.end; key += batch.stride) {
        Labels *labels = (Labels *)key;
        if (G_UNLIKELY(label_of(key, 0) < SOURCE))
            continue;
        /* If the slot named its block, the next member takes over. */
        guint heir = 0;
        for (guint i = batch.vectors; i-- > 0;) {
            Labels is_slot = (Labels)(lane_numbers + repeat(i * LANES) == repeat(slot));
            guint members = lanes_set((Labels)(labels[i] == repeat(own)) & ~is_slot);
            guint lowest = FIRST_SLOT + i * LANES + (guint)__builtin_ctz(members | 1U << LANES);
            heir = members || i + 1 == batch.vectors ? lowest : heir;
        }
        for (guint i = 0; i < batch.vectors; i++) {
            Labels is_slot = (Labels)(lane_numbers + repeat(i * LANES) == repeat(slot));
            Labels renamed = labels[i] ^ ((Labels)(labels[i] == repeat(own)) & repeat(own ^ heir));
            labels[i] = (renamed & ~is_slot) | (repeat(own) & is_slot);
        }
    }
}

SPECIALISED void cut_unless_held(Batch batch, guint label)
{
    for (guint64 *key = batch.first; key < batch.end; key += batch.stride)
        if (!holds((Labels *)key, batch.vectors, label) && label_of(key, 0) != MET)
            fill((Labels *)key, batch.vectors, CUT);
}

SPECIALISED void take_edits(Batch batch, const NrEdit *edits, guint n_edits,
                            const NrOutside *outside)
{
    for (guint i = 0; i < n_edits; i++) {
        if (edits[i].kind == NR_EDIT_FORGET)
            forget(batch, edits[i].from);
        else
            connect(batch, edits[i].from, edits[i].to);
    }
    if (outside && outside->source_enclosed)
        cut_unless_held(batch, SOURCE);
    if (outside && outside->target_enclosed)
        cut_unless_held(batch, TARGET);
}

static void apply(NrShape shape, guint64 *keys, guint count, const NrEdit *edits, guint n_edits,
                  const NrOutside *outside)
{
    guint64 *end = keys + (gsize)count * shape.key_words;
    guint vectors = shape.slots / LANES;
    if (vectors == 1)
        take_edits((Batch){keys, end, shape.key_words, 1}, edits, n_edits, outside);
    else if (vectors == 2)
        take_edits((Batch){keys, end, shape.key_words, 2}, edits, n_edits, outside);
    else
        take_edits((Batch){keys, end, shape.key_words, vectors}, edits, n_edits, outside);
}

static NrShape shape_for(guint slots)
{
    guint vectors = MAX(1, (slots + LANES - 1) / LANES);
    return (NrShape){vectors * LANES, vectors * LANES / 8};
}

static void blank(NrShape shape, guint64 *key, NrOutcome outcome)
{
    if (outcome != NR_OUTCOME_OPEN) {
        memset(key, outcome == NR_OUTCOME_CONNECTED ? MET : CUT, shape.slots);
        return;
    }
    for (guint slot = 0; slot < shape.slots; slot++)
        ((guint8 *)key)[slot] = (guint8)(FIRST_SLOT + slot);
}

static NrOutcome outcome(NrShape shape G_GNUC_UNUSED, const guint64 *key)
{
    guint label = label_of(key, 0);
    if (label >= SOURCE)
        return NR_OUTCOME_OPEN;
    return label == MET ? NR_OUTCOME_CONNECTED : NR_OUTCOME_CUT;
}

static gboolean marks_target(NrShape shape, const guint64 *key)
{
    return label_of(key, 0) == MET || holds((const Labels *)key, shape.slots / LANES, TARGET);
}

static guint describe(NrShape shape G_GNUC_UNUSED, const guint64 *key, const guint8 *slots,
                      guint n_slots, NrEdit *links)
{
    guint count = 0;
    for (guint i = 0; i < n_slots; i++) {
        guint label = label_of(key, slots[i]);
        if (label < FIRST_SLOT) {
            guint8 terminal = label == SOURCE ? NR_SLOT_SOURCE : NR_SLOT_TARGET;
            links[count++] = (NrEdit){NR_EDIT_EDGE, (guint8)i, terminal};
            continue;
        }
        guint next = i + 1;
        while (next < n_slots && label_of(key, slots[next]) != label)
            next++;
        if (next < n_slots)
            links[count++] = (NrEdit){NR_EDIT_EDGE, (guint8)i, (guint8)next};
    }
    return count;
}

static void repack(NrShape shape G_GNUC_UNUSED, const guint64 *key, const guint8 *slots,
                   guint n_slots, NrShape new_shape G_GNUC_UNUSED, guint64 *new_key)
{
    guint8 renamed[FIRST_SLOT + NR_MAX_SLOTS];
    renamed[SOURCE] = SOURCE;
    renamed[TARGET] = TARGET;
    for (guint i = 0; i < n_slots; i++) {
        renamed[FIRST_SLOT + slots[i]] = (guint8)(FIRST_SLOT + i);
        ((guint8 *)new_key)[i] = renamed[label_of(key, slots[i])];
    }
}

const NrStates nr_partition_states = {
    .max_slots = NR_MAX_SLOTS,
    .shape = shape_for,
    .blank = blank,
    .outcome = outcome,
    .marks_target = marks_target,
    .apply = apply,
    .describe = describe,
    .repack = repack,
};
