/* A table of links or of nodes in a workbook. */
#pragma once

#include "read/builder/builder.h"

/* Reads the sheet that the user chose for elements of KIND, else the only one that fits. Messages
 * then name the sheet after the file. Errors are located. */
gboolean nr_read_xlsx(NetrelBuilder *builder, GBytes *contents, NetrelComponentKind kind,
                      GError **error);
