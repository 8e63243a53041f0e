/* One spelling for names that look the same. */
#pragma once

#include <glib.h>

/* What stands for CHARACTER in a file: a plain space for any other, 0 for the invisible. */
gunichar nr_plain_character(gunichar character);

/* TEXT without spaces around it, with plain spaces for line breaks and odd ones, and composed as
 * Unicode's NFC. Returns a part of TEXT where it can, else SCRATCH's text, and updates *LENGTH. */
const char *nr_tidy_name(const char *text, gsize *length, GString *scratch);

/* The same as a copy. Free it with g_free(). */
char *nr_tidy_name_copy(const char *text);

/* Whether TEXT, after any apostrophes, begins as a spreadsheet's formula. A table holds such a name
 * with one more apostrophe before it. */
gboolean nr_looks_like_formula(const char *text, gsize length);

/* TEXT with the full-width forms of East Asian keyboards as ASCII. Free it with g_free(). */
char *nr_narrow_copy(const char *text);
