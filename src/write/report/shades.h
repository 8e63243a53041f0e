/* The classes of criticality by which the page colours components. */
#pragma once

#include "analysis/findings.h"

/* For each component: 0 for none, then 1 to 5 for below 0.1%, 1%, 10%, 30% and the rest. With
 * bounds, its share of the known cuts' probability stands in. Free with g_free(). */
guint8 *nr_shades_new(const NrFindings *findings);
