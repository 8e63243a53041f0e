/* Hash mixers, for hash tables and as a deterministic stand-in for chance. */
#pragma once

#include <glib.h>

/* SplitMix64's finaliser: a random-looking function of VALUE. */
static inline guint64 nr_scramble(guint64 value)
{
    value = (value ^ value >> 30) * G_GUINT64_CONSTANT(0xbf58476d1ce4e5b9);
    value = (value ^ value >> 27) * G_GUINT64_CONSTANT(0x94d049bb133111eb);
    return value ^ value >> 31;
}

/* For hash tables: start from 0 or a seed, add each word, and finish. The high bits are the best.
 */
static inline guint64 nr_hash_add(guint64 hash, guint64 word)
{
    hash = (hash ^ word) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
    return hash ^ hash >> 32;
}

static inline guint64 nr_hash_finish(guint64 hash)
{
    return hash * G_GUINT64_CONSTANT(0xd6e8feb86659fd93);
}

static inline guint64 nr_hash_words(const guint64 *words, guint count)
{
    guint64 hash = 0;
    for (guint i = 0; i < count; i++)
        hash = nr_hash_add(hash, words[i]);
    return nr_hash_finish(hash);
}
