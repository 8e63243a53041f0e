/* A supply for programs and spreadsheets. */
#pragma once

#include "write/json.h"

#include <netrel/supply.h>

/* The members of `supply --json`. */
void nr_supply_json(NrJson *json, const NetrelSupply *supply);
/* The table of load points; with a GOAL for their availability, whether each meets it. */
void nr_supply_csv(GString *out, const NetrelSupply *supply, mpq_srcptr goal);
