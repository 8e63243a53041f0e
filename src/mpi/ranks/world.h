/* The ranks of an MPI job. */
#pragma once

#include "run/transport.h"

/* Starts MPI, and describes this process in RANKS. All ranks call both together. */
void world_join(int *argc, char ***argv, NrRanks *ranks);
void world_leave(void);
