/* Which two of a header's titles stand for the ends of a link. */
#pragma once

#include "read/builder/builder.h"
#include "read/formats/table/end_columns.h"

/* Looks among COUNT TITLES, and gives their indexes. BUILDER, which may be NULL, says which columns
 * the user chose or ignores. */
gboolean nr_find_ends(const NetrelBuilder *builder, const char *const *titles, guint count,
                      NrEndColumns *ends);

/* Whether the user named the column of either end. BUILDER may be NULL. */
gboolean nr_ends_are_chosen(const NetrelBuilder *builder);

/* The title that {NAME} stands for, or NETREL_NONE. */
guint nr_find_title(const char *const *titles, guint count, const char *name);
