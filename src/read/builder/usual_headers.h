/* The names that engineers give to columns of failure data, besides netrel's own keys. */
#pragma once

#include "read/builder/key.h"

/* Gives KEY its meaning, and any unit that its words spell, if TITLE is such a name. TITLE is the
 * key's name without a unit in brackets. */
void nr_recognise_usual_header(NrKey *key, const char *title);
