/* The command line, for any main() that wants it. */
#pragma once

#include "cli/hooks.h"

/* Those of the program `netrel`. */
extern const CliHooks cli_default_hooks;

/* Runs the command in ARGV and returns the exit status. */
int cli_main(int argc, char **argv, const CliHooks *hooks);
