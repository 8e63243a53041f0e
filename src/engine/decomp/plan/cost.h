/* Estimates of a table's size and of a join's time, fitted to runs on real networks. */
#pragma once

#include "engine/decomp/core.h"
#include "run/run.h"

typedef struct {
    const NrCore *core;
    gboolean exact;
    double most_states;    /* log2; below infinity when a threshold will thin the tables */
    double partitions[64]; /* log2 of the likely states on a border of that many nodes */

    /* Where there is a run, a tree is given up when that stops, or past this many entries. */
    NrRun *run;
    gsize most_entries;
} NrCostModel;

/* What the cost of using a subtree depends on. */
typedef struct {
    double states; /* log2 */
    double bits;   /* of the exact weights */
    guint pieces;
} NrSize;

/* Fills in `partitions`, for a network that is like a mesh or not. */
void nr_cost_model_set_mesh(NrCostModel *model, gboolean is_mesh);

double nr_cost_states(const NrCostModel *model, const NrEntry *border, guint n_entries,
                      guint pieces);
/* In nanoseconds on one core. */
double nr_cost_join(const NrCostModel *model, NrSize left, NrSize right, NrSize joined);
/* How many times as much a pass costs in wide numbers of PRECISION bits as in doubles. */
double nr_cost_of_precision(guint precision);
double nr_cost_bytes(const NrCostModel *model, NrSize size);
