/* The ways in which the process ends early: by a signal, or out of memory. */
#pragma once

#include <gio/gio.h>

typedef enum {
    CLI_STATUS_DONE,
    CLI_STATUS_FAILED,
    CLI_STATUS_BAD_INPUT,
    CLI_STATUS_LIMIT,
} CliStatus;

void cli_process_start(void);
void cli_process_end(void);

/* An early end removes the file at PATH, which is borrowed until it is replaced, by NULL too. */
void cli_remove_on_death(const char *path);

/* From now on a first Ctrl-C only triggers the result, which is borrowed, so that the command can
 * print what it has. */
GCancellable *cli_catch_interrupt(void);

/* Tidies up and dies of the signal, so that a calling shell knows why. Safe in a signal handler. */
G_GNUC_NORETURN void cli_die_of(int number);
