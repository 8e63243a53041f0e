/* The pieces of what `eval` prints, which the other writers share. */
#pragma once

#include "write/json.h"

/* "0.02152", or "between 0.0215 and 0.0216" rounded outward. Only digits, signs and those words. */
void nr_append_unreliability(GString *out, const NetrelResult *result);
/* The same for R, with enough digits to show its nines end. */
void nr_append_reliability(GString *out, const NetrelResult *result);

/* The lines of `eval`, each a label in 15 columns and a value. */
void nr_append_eval_text(GString *out, const NetrelNetwork *network, const NetrelResult *result,
                         gboolean long_fractions);

/* The members of `eval --json`. */
void nr_json_eval(NrJson *json, const NetrelNetwork *network, const NetrelResult *result);
/* An array of the names of the network's sources. */
void nr_json_sources(NrJson *json, const char *key, const NetrelNetwork *network);
