/* What another rank must know of a pass to take part in its joins. It makes no links' tables and
 * reads no weights, so that is little more than how weights are added and multiplied. */
#pragma once

#include "engine/decomp/modular/lanes.h"
#include "engine/decomp/table/solver.h"
#include "engine/decomp/weight/dual.h"
#include "run/ranks.h"

/* A solver without a core, and what its arithmetic borrows. It must not be moved. */
typedef struct {
    NrSolver solver;
    NrLanes *lanes;
    NrDual dual;
    NrGuide guide;
} NrSetting;

/* These two are one collective step. */
void nr_setting_send(NrRanks *ranks, const NrSolver *solver);
void nr_setting_receive(NrRanks *ranks, NrRun *run, NrSetting *setting);

void nr_setting_clear(NrSetting *setting);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(NrSetting, nr_setting_clear)
