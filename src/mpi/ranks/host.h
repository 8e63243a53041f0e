/* The ranks on one host share it. */
#pragma once

#include "run/transport.h"

/* Sets this rank's part of the cores and memory that `netrel` would use. All ranks call it
 * together.
 */
void host_share(NrRanks *ranks);
