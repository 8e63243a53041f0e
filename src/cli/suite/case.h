/* Runs one case of a suite. */
#pragma once

#include "cli/command.h"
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

/* With EDITS, results that differ are recorded there in place of failing. */
SuiteOutcome *suite_case_run(const CliArgs *suite_args, const SuiteFile *suite,
                             const SuiteCase *test, GArray *edits);
void suite_outcome_free(SuiteOutcome *outcome);
