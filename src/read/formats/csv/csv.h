/* A table of nodes in a text file. The table of links is among the readers of readers.h. */
#pragma once

#include "read/builder/builder.h"

/* TEXT is as netrel_decode_text() gives it. Errors are located. */
gboolean nr_read_csv_nodes(NetrelBuilder *builder, const char *text, GError **error);
