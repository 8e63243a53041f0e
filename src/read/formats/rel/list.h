/* Plain lists, whose words are parted by spaces, as tables. */
#pragma once

#include "read/builder/builder.h"
#include "read/formats/table/grid.h"

/* Warns where a comment above the links of TEXT, such as "# from to work", calls the third values
 * something else than probabilities of failure. */
void nr_doubt_commented_header(NetrelBuilder *builder, const char *text);

/* Whether LINE, a line of TEXT, is a comment that only a list may have: "% text" or "// text". */
gboolean nr_is_list_comment(const char *text, NrSpan line);

/* The words of TEXT as cells, up to MAX_ROWS rows. Errors are located. */
NrGrid *nr_split_list(const NetrelBuilder *builder, const char *text, guint max_rows,
                      GError **error);

/* Looks for a header above the links of TEXT. Returns its line, or 0. *IS_PLAIN is set unless the
 * row could also be a link that only statements mention, as "a b" could. */
guint nr_find_list_header(const NetrelBuilder *builder, const char *text, gboolean *is_plain);
