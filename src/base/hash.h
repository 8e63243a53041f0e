/* Deterministic stand-ins for chance. */
#pragma once

#include <glib.h>

/* SplitMix64's finaliser: a random-looking function of VALUE. */
static inline guint64 nr_scramble(guint64 value)
{
    value = (value ^ value >> 30) * G_GUINT64_CONSTANT(0xbf58476d1ce4e5b9);
    value = (value ^ value >> 27) * G_GUINT64_CONSTANT(0x94d049bb133111eb);
    return value ^ value >> 31;
}
