/* Tells a .rel file or a plain list from a table, since neither has a signature. */
#pragma once

#include "read/builder/builder.h"

/* HINT is the format that the file's extension names, or NETREL_FORMAT_AUTO. */
NetrelFormat nr_sniff_lines(const NetrelBuilder *builder, const char *text, NetrelFormat hint);
