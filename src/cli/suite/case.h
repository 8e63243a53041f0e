/* Runs one case of a suite. */
#pragma once

#include "cli/args.h"
#include "cli/suite/outcome.h"

/* With EDITS, results that differ are recorded there in place of failing. */
SuiteOutcome *suite_case_run(const CliArgs *suite_args, const SuiteFile *suite,
                             const SuiteCase *test, GArray *edits);
