/* Fills the report's own templates, which are in a subset of Mustache:
 *
 *   {{key}}             the text, escaped
 *   {{&key}}            the text as it is; never for a user's text
 *   {{#key}}...{{/key}} once for each item of a list, or once if the text is set
 *   {{?key}}...{{/key}} once if the text or the list is set
 *   {{^key}}...{{/key}} once if it is not
 *
 * A line with only a section's tag is dropped. */
#pragma once

#include "write/name_table.h"
#include "write/report/view.h"

void nr_template_fill(GString *out, const char *template, const NrView *view, NrEscapeFunc escape);
/* Sets KEY to the filled TEMPLATE, for another template to show as {{&KEY}}. */
void nr_template_fill_key(NrView *view, const char *key, const char *template, NrEscapeFunc escape);
