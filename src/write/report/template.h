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

#include "write/report/view.h"

typedef void (*NrEscapeFunc)(GString *out, const char *text);

void nr_template_fill(GString *out, const char *template, const NrView *view, NrEscapeFunc escape);
