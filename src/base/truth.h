/* Words for yes and no. */
#pragma once

#include <glib.h>

typedef enum {
    NR_TRUTH_NO,
    NR_TRUTH_YES,
    NR_TRUTH_UNKNOWN,
} NrTruth;

/* Reads 1, true, yes, on, "in service", their opposites, and what spreadsheets in other languages
 * write for true and false, in any letter case. */
NrTruth nr_parse_truth(const char *text);
