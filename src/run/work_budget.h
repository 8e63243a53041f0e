/* The work and memory that one search or engine has used, held against its limits. */
#pragma once

#include "run/run.h"

/* A function that takes a budget returns FALSE to end the work, and leaves any error in it. */
typedef struct {
    NrRun *run;
    const char *stage;
    double fraction;        /* of the stage; negative when unknown */
    double limit;           /* for `spent` */
    const char *over_limit; /* the message for that */
    guint64 spent;          /* in units of about a nanosecond */
    guint64 next_check;
    gsize reserved;
    GError *error;
} NrWorkBudget;

/* Without a limit on the work. */
NrWorkBudget nr_work_budget_start(NrRun *run, const char *stage);
/* With a LIMIT, past which it fails with NETREL_ERROR_TOO_LARGE and the message OVER_LIMIT. */
NrWorkBudget nr_work_budget_limited(NrRun *run, const char *stage, double limit,
                                    const char *over_limit);
/* Returns all memory to the run. FALSE when there is an error, which moves to ERROR. */
gboolean nr_work_budget_finish(NrWorkBudget *budget, GError **error);

/* Checks the budget and the run's limits, and reports progress. */
gboolean nr_work_budget_check(NrWorkBudget *budget);
/* Fails at once if WORK more would not fit in the budget. */
gboolean nr_work_budget_afford(NrWorkBudget *budget, double work);
/* Fails with NETREL_ERROR_TOO_LARGE. */
gboolean nr_work_budget_refuse(NrWorkBudget *budget, const char *format, ...) G_GNUC_PRINTF(2, 3);

gboolean nr_work_budget_reserve(NrWorkBudget *budget, gsize bytes);
void nr_work_budget_release(NrWorkBudget *budget, gsize bytes);

static inline gboolean nr_work_budget_spend(NrWorkBudget *budget, guint64 work)
{
    budget->spent += work;
    return G_LIKELY(budget->spent < budget->next_check) || nr_work_budget_check(budget);
}
