#include "run/trial.h"

#include <netrel/error.h>

NrTrial nr_trial_begin(NrWorkBudget *budget, double work)
{
    NrTrial trial = {budget->limit, budget->over_limit};
    budget->limit = MIN(budget->limit, (double)budget->spent + work);
    budget->over_limit = budget->over_limit ? budget->over_limit : "this would take too long";
    budget->next_check = 0;
    return trial;
}

void nr_trial_leave(NrWorkBudget *budget, NrTrial trial)
{
    budget->limit = trial.limit;
    budget->over_limit = trial.over_limit;
    budget->next_check = 0;
}

gboolean nr_trial_end(NrWorkBudget *budget, NrTrial trial)
{
    nr_trial_leave(budget, trial);
    gboolean ran_out = g_error_matches(budget->error, NETREL_ERROR, NETREL_ERROR_TOO_LARGE) ||
                       g_error_matches(budget->error, NETREL_ERROR, NETREL_ERROR_MEMORY);
    if (!ran_out || (double)budget->spent > budget->limit)
        return FALSE;
    g_clear_error(&budget->error);
    return TRUE;
}
