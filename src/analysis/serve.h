/* What every rank but the first does; see run/ranks.h. */
#pragma once

#include "run/ranks.h"

/* Carries out rank 0's orders until it is dismissed. */
void nr_serve(NrRanks *ranks);
