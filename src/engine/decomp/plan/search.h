/* The ways to build and improve a tree. SEED picks one of many deterministic variants. */
#pragma once

#include "engine/decomp/plan/tree.h"
#include "run/run.h"

/* Joins the pieces that are in series or in parallel, and lists the subtrees that remain. */
GArray *nr_tree_reduce(NrTree *tree);

/* Each of these joins all of the tree's pieces, unless it gets too wide. */
void nr_tree_eliminate(NrTree *tree, guint seed);
void nr_tree_sweep(NrTree *tree, guint seed);

/* Tries ROUNDS rotations at each subtree of a finished tree. It stops early when RUN does. */
void nr_tree_anneal(NrTree *tree, guint rounds, double heat, guint seed, NrRun *run);
