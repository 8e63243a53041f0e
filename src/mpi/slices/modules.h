/* A problem after its series and parallel reductions. Each component that is left is a module
 * (Birnbaum and Esary, 1965): a set of the original components that matter only through whether the
 * set as a whole works. Conditioning on one is thus failing all of its members, or none. */
#pragma once

#include "graph/reduce.h"

typedef struct {
    NrProblem *problem; /* borrowed from the reduction; its components are the modules */
    NrReduction *reduction;
    mpq_t *gate_fail;
} NrModules;

/* NULL when the terminals are joined or parted for certain. PROBLEM's probabilities must outlive
 * the result. */
NrModules *nr_modules_new(const NrProblem *problem);
void nr_modules_free(NrModules *modules);

/* The original components in MODULE, ascending. */
GArray *nr_modules_members(const NrModules *modules, guint module);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrModules, nr_modules_free)
