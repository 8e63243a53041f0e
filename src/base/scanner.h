/* Writes and scans the text of checkpoints and messages: words, each with a space before it. */
#pragma once

#include <glib.h>
#include <gmp.h>

/* NETREL_NONE is written as "-". */
void nr_put_number(GString *text, guint number);
/* COUNT, and then the numbers. */
void nr_put_list(GString *text, const guint *numbers, guint count);
void nr_put_fraction(GString *text, mpq_srcptr value);

/* A reader, which cuts up its text. After a word that is missing or wrong it is BAD for good, and
 * gives only harmless values, so it is enough to ask at the end. */
typedef struct {
    char *rest;
    gboolean bad;
} NrScanner;

/* "" when there is none. */
const char *nr_scanner_next(NrScanner *words);
gboolean nr_scanner_has_more(const NrScanner *words);
/* Whether all were read, and were good. */
gboolean nr_scanner_ended_well(const NrScanner *words);

/* A number below LIMIT. */
guint nr_scanner_number(NrScanner *words, guint limit);
guint nr_scanner_number_or_none(NrScanner *words, guint limit);
/* Appends numbers below LIMIT to LIST. */
void nr_scanner_list(NrScanner *words, guint limit, GArray *list);
/* A fraction from 0 to 1. */
void nr_scanner_probability(NrScanner *words, mpq_ptr value);
