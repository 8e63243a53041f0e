/* The inside of netrel/capacity.h. */
#pragma once

#include "model/problem.h"

#include <netrel/capacity.h>
#include <netrel/decimal.h>

/* netrel_flow_new() on a PROBLEM with a demand. */
NetrelFlow *nr_flow_after(const NrProblem *problem, const guint *down, guint n_down);
/* Its amount in the problem's units; above the total of the capacities where it is unlimited. */
NrUnits nr_flow_units(const NetrelFlow *flow);
/* An amount of flow in full, unless it has very many digits; "unlimited" for NULL. Free with
 * g_free(). */
char *nr_spell_amount(mpq_srcptr amount, NetrelRounding rounding);
