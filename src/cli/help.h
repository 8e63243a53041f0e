/* Help, from the tables of commands and options. Free each string with g_free(). */
#pragma once

#include "cli/command.h"

/* COMMANDS ends with NULL. */
char *cli_program_help(const CliHooks *hooks, const CliCommand *const *commands);
char *cli_command_help(const CliHooks *hooks, const CliCommand *command);

/* An entry of a list in the help: TERM, and beside it TEXT, wrapped. */
void cli_append_help_entry(GString *help, const char *term, const char *text);
