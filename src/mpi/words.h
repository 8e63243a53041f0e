/* Messages and checkpoints are words: each is written with a space before it. */
#pragma once

#include <glib.h>
#include <gmp.h>

/* NETREL_NONE is written as "-". */
void words_put_number(GString *text, guint number);
/* COUNT, and then the numbers. */
void words_put_list(GString *text, const guint *numbers, guint count);
void words_put_fraction(GString *text, mpq_srcptr value);

/* A reader, which cuts up its text. After a word that is missing or wrong it is BAD for good, and
 * gives only harmless values, so it is enough to ask at the end. */
typedef struct {
    char *rest;
    gboolean bad;
} Words;

/* "" when there is none. */
const char *words_next(Words *words);
gboolean words_remain(const Words *words);
/* Whether all were read, and were good. */
gboolean words_ended_well(const Words *words);

/* A number below LIMIT. */
guint words_number(Words *words, guint limit);
guint words_number_or_none(Words *words, guint limit);
/* Appends numbers below LIMIT to LIST. */
void words_list(Words *words, guint limit, GArray *list);
/* A fraction from 0 to 1. */
void words_probability(Words *words, mpq_ptr value);
