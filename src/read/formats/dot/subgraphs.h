/* The nodes of DOT's subgraphs, for statements such as a -- {b c}.
 *
 * Every mention of a node goes into one log. What a pair of braces holds, at any depth, is a run of
 * that log, so memory does not grow with the nesting. A subgraph with a name may be opened again,
 * and is then a list of runs. */
#pragma once

#include "read/formats/dot/graph.h"

typedef struct {
    guint start, end; /* in the log */
    guint earlier;    /* the subgraph's run before this one, or 0 */
} NrDotRun;

typedef struct {
    guint scope;           /* tells it from all others, as a parent */
    NrDotList defaults[2]; /* its own, by NetrelComponentKind */
    guint last_run;        /* of those that MEMBERS lacks, or 0 */
    GArray *members;       /* NULL until they are asked for */
} NrDotSubgraph;

typedef struct {
    GArray *log, *runs;
    NrPool *names; /* a parent's scope and a name */
    GArray *named; /* of NrDotSubgraph */
    guint n_scopes;
    GArray *visits; /* by node: the last listing that met it */
    guint n_listings;
} NrDotSubgraphs;

void nr_dot_subgraphs_init(NrDotSubgraphs *subgraphs);
void nr_dot_subgraphs_clear(NrDotSubgraphs *subgraphs);

/* The number of the subgraph called NAME directly inside the scope PARENT. */
guint nr_dot_subgraph_named(NrDotSubgraphs *subgraphs, guint parent, const GString *name);

static inline NrDotSubgraph *nr_dot_subgraph_at(const NrDotSubgraphs *subgraphs, guint number)
{
    return &g_array_index(subgraphs->named, NrDotSubgraph, number);
}

/* Adds the log from START on to the named subgraph NUMBER. */
void nr_dot_subgraph_close(NrDotSubgraphs *subgraphs, guint number, guint start);

/* One side of an edge operator. */
typedef struct {
    NrDotRun run;
    guint named; /* the subgraph, which replaces RUN; or NETREL_NONE */
    gboolean is_subgraph;
    guint line; /* of the operator before it */
} NrDotOperand;

gboolean nr_dot_operand_is_empty(const NrDotSubgraphs *subgraphs, const NrDotOperand *operand);

/* Sets NODES to those of OPERAND: a list a, b as it stands, and a subgraph's once each, ascending.
 */
void nr_dot_operand_nodes(NrDotSubgraphs *subgraphs, const NrDotOperand *operand, GArray *nodes);
