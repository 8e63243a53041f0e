/* A plan in terms of the original components, so that a slice can inherit it. Planning each slice
 * afresh, at the small effort there is for one, gives estimates too erratic to compare. */
#pragma once

#include "engine/decomp/plan/tree.h"
#include "mpi/slices/modules.h"

typedef struct {
    gboolean is_mesh; /* of the cost model */
    guint n_subtrees;
    guint *order;         /* the subtrees, each before its children */
    guint (*children)[2]; /* of each subtree */
    guint *link_of;       /* for each original component, a link that needs it, or NETREL_NONE */
} NrSketch;

/* TREE is over the links of a core made from MODULES. */
NrSketch *nr_sketch_new(const NrTree *tree, const NrModules *modules, gboolean is_mesh);
void nr_sketch_free(NrSketch *sketch);

/* The tree of the same shape over MODEL's core, which is made from the MODULES of a slice. NULL
 * when some link has no place in it. */
NrTree *nr_sketch_follow(const NrSketch *sketch, const NrCostModel *model,
                         const NrModules *modules);
