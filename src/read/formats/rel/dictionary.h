/* The attributes in an edge list of NetworkX, which are a Python dictionary: {'fail': 0.1}. */
#pragma once

#include "read/builder/builder.h"
#include "read/span.h"

static inline gboolean nr_begins_dictionary(const char *text)
{
    return text[0] == '{' && (text[1] == '}' || text[1] == '\'' || text[1] == '"');
}

/* Cuts the dictionary off the end of LINE, and returns it. Its length is 0 where there is none. */
NrSpan nr_take_dictionary(NrSpan *line);

/* Gives the items of DICTIONARY to LINK. Errors are located. */
gboolean nr_read_dictionary(NetrelBuilder *builder, NrSpan dictionary, guint link, GError **error);
