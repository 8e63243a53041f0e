/* Tells the two formats apart that have no signature: .rel files and tables. */
#pragma once

#include <netrel/builder.h>

/* NETREL_FORMAT_REL or _CSV where TEXT's first lines are clear; else HINT, the format of the file's
 * extension; else, when that is NETREL_FORMAT_AUTO, the likelier of the two. */
NetrelFormat nr_sniff_lines(const char *text, NetrelFormat hint);
