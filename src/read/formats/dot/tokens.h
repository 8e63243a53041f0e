/* The words of a DOT file. Unlike Graphviz, it takes a value such as 1e-3 or 8h as one word. */
#pragma once

#include "read/formats/readers.h"

/* Any other token is its own character: one of {}[]=,;: */
enum {
    NR_DOT_END = 0,
    NR_DOT_ID = UCHAR_MAX + 1, /* a bare word, a string or an HTML string */
    NR_DOT_EDGE_OPERATOR,      /* -- */
    NR_DOT_ARC_OPERATOR,       /* -> */
    NR_DOT_STRICT,
    NR_DOT_GRAPH,
    NR_DOT_DIGRAPH,
    NR_DOT_SUBGRAPH,
    NR_DOT_NODE,
    NR_DOT_EDGE,
};

typedef struct {
    const NetrelBuilder *builder;
    const char *rest;
    guint rest_line;

    /* The present token. */
    int type;
    guint line;
    GString *spelling; /* by which Graphviz compares ids: no quotes, but \\ is still two bytes */
    gboolean is_html;
} NrDotScanner;

/* Moves to the next token. Errors are located. */
gboolean nr_dot_scan(NrDotScanner *scanner, GError **error);

/* Sets OUT to an id as it is shown: an HTML string without its tags, a string with \\ as one
 * backslash. A label also has its entities and line breaks replaced, and is empty if it has \N,
 * which stands for the node's name. */
void nr_dot_show(const char *spelling, gboolean is_html, gboolean is_label, GString *out);
