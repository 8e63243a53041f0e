/* Outcomes as TAP and as JUnit XML. */
#pragma once

#include "cli/suite/outcome.h"

/* The case's line and its comments; SUITE_PATH, unless NULL, goes before its name. Free the result
 * with g_free(). */
char *suite_tap(guint number, const char *suite_path, const SuiteOutcome *outcome);

/* Appends a testsuite element for OUTCOMES, an array of SuiteOutcome. */
void suite_append_junit(GString *xml, const char *suite_path, const GPtrArray *outcomes);
/* The whole document around such ELEMENTS. Free with g_free(). */
char *suite_junit_document(const char *elements);
