/* The pieces of what `eval` prints, which the other writers share. */
#pragma once

#include <netrel/write.h>

/* "0.02152", or "between 0.0215 and 0.0216" rounded outward. Only digits, signs and those words. */
void nr_append_unreliability(GString *out, const NetrelResult *result);
/* The same for R, with enough digits to show its nines end. */
void nr_append_reliability(GString *out, const NetrelResult *result);

/* The lines of `eval`, each a label in 15 columns and a value. */
void nr_append_eval_text(GString *out, const NetrelNetwork *network, const NetrelResult *result,
                         gboolean long_fractions);

/* The members of `eval --json`, without braces: each on its own line and indented by two spaces,
 * with no comma or line end after the last. */
void nr_append_eval_json(GString *out, const NetrelNetwork *network, const NetrelResult *result);
/* The names of the network's sources as a JSON list. */
void nr_append_json_sources(GString *out, const NetrelNetwork *network);
/* More members, from a comma on, which say that REASON cut the work short; none for NULL. */
void nr_append_json_stop(GString *out, const GError *reason);
