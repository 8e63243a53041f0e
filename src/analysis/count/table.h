/* The states of some links' border, each with its weight. */
#pragma once

#include "analysis/count/rules.h"
#include "analysis/count/weight.h"
#include "graph/adjacency.h"

#define NR_TOO_WIDE_TO_COUNT "the network is too wide to count in, under any --timeout"

typedef struct {
    const NrCountRules *rules;
    const NrProblem *problem;
    const NrAdjacency *at;
    const guint8 *is_target;
    gboolean by_order; /* else every order is taken as 0 */
    guint max_order;
    NrWorkBudget *budget;
} NrCountTask;

typedef struct NrCountTable NrCountTable;

NrCountTable *nr_count_table_of_link(const NrCountTask *task, guint link);
/* The table of the links of both, whose weights it may resize. NULL when the budget has an error,
 * as it has for a border that is too long. */
NrCountTable *nr_count_table_join(const NrCountTask *task, NrCountTable *a, NrCountTable *b);
void nr_count_table_free(NrCountTable *table);

/* Adds the solutions in the TABLE of all links to COUNTS. */
void nr_count_table_read(const NrCountTask *task, const NrCountTable *table, NetrelCounts *counts);
