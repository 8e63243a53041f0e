/* Regular networks for tests and benchmarks. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* The network of FAMILY at the given sizes, as .rel text with terminals and without failure data.
 * SIZES may be NULL when N_SIZES is 0. Free the text with g_free().
 * Errors: NETREL_ERROR_INPUT for an unknown family or wrong sizes; NETREL_ERROR_TOO_LARGE past
 * 1,000,000 links. */
char *netrel_generate(const char *family, const guint *sizes, guint n_sizes, GError **error);

/* The families, numbered from 0; NULL past the last. The strings are static. */

/* "grid". */
const char *netrel_family_name(guint index);
/* The sizes that it takes: "ROWS [COLUMNS]", or "" for none. */
const char *netrel_family_sizes(guint index);
/* What it is and where its terminals are, in a phrase. */
const char *netrel_family_summary(guint index);

G_END_DECLS
