/* The pieces of what `eval` prints, which the other writers share. */
#pragma once

#include "write/facts.h"
#include "write/json.h"

/* Sets SHOWN to the Q from which to round what people see: the upper bound, or the value without a
 * float's noise. 1 - SHOWN has the digits of R. */
void nr_shown_unreliability(mpq_ptr shown, const NetrelResult *result);

/* To the nearest of 12 digits, or up where that is a power of ten, which could claim a nine too
 * many. */
NetrelRounding nr_rounding_of_unreliability(mpq_srcptr value);

/* "0.02152", or "between 0.0215 and 0.0216" rounded outward. Only digits, signs and
 * those words. */
void nr_append_unreliability(GString *out, const NetrelResult *result);

typedef enum {
    NR_FRACTIONS_IF_SHORT,
    NR_FRACTIONS_ALWAYS,
    NR_FRACTIONS_ELSEWHERE, /* if short; the caller shows a long one itself */
} NrFractions;

/* Adds the lines of `eval`. */
void nr_facts_add_eval(GArray *facts, const NetrelNetwork *network, const NetrelResult *result,
                       NrFractions fractions);

/* The members of `eval --json`. */
void nr_json_eval(NrJson *json, const NetrelNetwork *network, const NetrelResult *result);
/* An array of the names of the network's sources. */
void nr_json_sources(NrJson *json, const char *key, const NetrelNetwork *network);
/* Of those members, the ones about the network apart from its terminals, and about the engines. */
void nr_json_network(NrJson *json, const NetrelNetwork *network);
void nr_json_method(NrJson *json, const NetrelResult *result);
