/* The outcomes of the states in the table of all links. */
#pragma once

#include "engine/decomp/table/solver.h"

/* Never NR_OUTCOME_OPEN: the votes, which alone can leave a state open so long, are counted. */
NrOutcome nr_root_outcome(const NrSolver *solver, const NrTable *root, gsize row);
