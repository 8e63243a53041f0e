/* A suite as its file has it. The syntax is a dialect of GKeyFile's, without its escapes. That
 * parser knows no line numbers, merges repeated cases and keys in silence, and gives up at one bad
 * line. */
#pragma once

#include <glib.h>

typedef enum {
    SUITE_FILE,
    SUITE_OPTIONS,
    SUITE_UNRELIABILITY,
    SUITE_RELIABILITY,
    SUITE_TOLERANCE,
    SUITE_CUTS,
    SUITE_PATHS,
    SUITE_PRODUCTS,
    SUITE_MAX_UNRELIABILITY,
    SUITE_MIN_ORDER,
    SUITE_N_KEYS,

    SUITE_FIRST_COUNT = SUITE_CUTS,
    SUITE_LAST_COUNT = SUITE_PRODUCTS
} SuiteKey;

/* Lines count from 1. */
typedef struct {
    char *name;
    guint line, last_line;      /* of its header, and of its last key */
    char *values[SUITE_N_KEYS]; /* NULL where the key is missing */
    guint lines[SUITE_N_KEYS];
    char *fault; /* the first reason why it cannot be understood, or NULL */
} SuiteCase;

typedef struct {
    char *path;
    GBytes *contents;
    GPtrArray *cases;
} SuiteFile;

const char *suite_key_name(SuiteKey key);

/* A faulty case is no error: see its `fault`. */
SuiteFile *suite_file_parse(const char *path, GBytes *contents, GError **error);
void suite_file_free(SuiteFile *suite);

/* The path of the case's network, or NULL when it names none. Free with g_free(). */
char *suite_case_network_path(const SuiteFile *suite, const SuiteCase *test);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SuiteFile, suite_file_free)
