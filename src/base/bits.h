/* Sets of small numbers, as arrays of words. */
#pragma once

#include <glib.h>

enum {
    NR_WORD_BITS = 64
};

/* The words for a set of numbers below COUNT; never 0. */
static inline guint nr_bits_words(guint count)
{
    return count ? (count - 1) / NR_WORD_BITS + 1 : 1;
}

/* MEMBER's bit within its word. */
static inline guint64 nr_bit(guint member)
{
    return (guint64)1 << (member % NR_WORD_BITS);
}

static inline gboolean nr_bits_has(const guint64 *set, guint member)
{
    return (set[member / NR_WORD_BITS] & nr_bit(member)) != 0;
}

static inline void nr_bits_flip(guint64 *set, guint member)
{
    set[member / NR_WORD_BITS] ^= nr_bit(member);
}

/* WORD is not 0. */
static inline guint nr_lowest_bit(guint64 word)
{
    return (guint)__builtin_ctzll(word);
}

/* WORD is not 0. */
static inline guint nr_highest_bit(guint64 word)
{
    return NR_WORD_BITS - 1 - (guint)__builtin_clzll(word);
}

/* By sums of ever wider fields: the builtin is a library call on baseline x86-64. */
static inline guint nr_count_bits(guint64 word)
{
    word -= (word >> 1) & 0x5555555555555555;
    word = (word & 0x3333333333333333) + ((word >> 2) & 0x3333333333333333);
    word = (word + (word >> 4)) & 0x0f0f0f0f0f0f0f0f;
    return (guint)((word * 0x0101010101010101) >> 56);
}

static inline guint nr_bits_count(const guint64 *set, guint n_words)
{
    guint count = 0;
    for (guint i = 0; i < n_words; i++)
        count += nr_count_bits(set[i]);
    return count;
}

/* Writes the members to MEMBERS, ascending, and returns their number. */
static inline guint nr_bits_list(const guint64 *set, guint n_words, guint *members)
{
    guint count = 0;
    for (guint i = 0; i < n_words; i++)
        for (guint64 word = set[i]; word; word &= word - 1)
            members[count++] = i * NR_WORD_BITS + nr_lowest_bit(word);
    return count;
}

/* Orders guints, for qsort() and g_array_sort(). */
static inline int nr_compare_numbers(const void *a, const void *b)
{
    guint first = *(const guint *)a;
    guint second = *(const guint *)b;
    return (first > second) - (first < second);
}
