/* How a case of a suite went. */
#pragma once

#include "cli/suite/file.h"

/* From best to worst. */
typedef enum {
    SUITE_PASSED,
    SUITE_FAILED, /* a result is not as expected */
    SUITE_BROKEN, /* it could not be run */
} SuiteVerdict;

typedef struct {
    const SuiteCase *test;
    SuiteVerdict verdict;
    GString *notes; /* printable lines: reasons, warnings and updates */
    char *reason;   /* the first of them that made it fail, or NULL */
    double seconds;
} SuiteOutcome;

/* Adds a line to the outcome, and makes its verdict no better than VERDICT. */
void suite_note(SuiteOutcome *outcome, SuiteVerdict verdict, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
void suite_outcome_free(SuiteOutcome *outcome);
