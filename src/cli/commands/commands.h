/* The commands, and what their files share. */
#pragma once

#include "cli/console.h"
#include "cli/format.h"
#include "cli/load.h"
#include "cli/output.h"

extern const CliCommand cli_convert_command;
extern const CliCommand cli_cuts_command;
extern const CliCommand cli_eval_command;
extern const CliCommand cli_formula_command;
extern const CliCommand cli_generate_command;
extern const CliCommand cli_pairs_command;
extern const CliCommand cli_paths_command;
extern const CliCommand cli_polynomial_command;
extern const CliCommand cli_report_command;
extern const CliCommand cli_suite_command;
extern const CliCommand cli_supply_command;
