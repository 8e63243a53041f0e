/* The work and memory that one search or engine has used, held against its limits. */
#pragma once

#include "run/run.h"

/* A function that takes a meter returns FALSE to end the work, and leaves any error in it. */
typedef struct {
    NrRun *run;
    const char *stage;
    double fraction;         /* of the stage; negative when unknown */
    double budget;           /* for `spent` */
    const char *over_budget; /* the message for that */
    guint64 spent;           /* in units of about a nanosecond */
    guint64 next_check;
    gsize reserved;
    GError *error;
} NrMeter;

/* Without a budget. */
NrMeter nr_meter_start(NrRun *run, const char *stage);
/* Returns all memory to the run. FALSE when there is an error, which moves to ERROR. */
gboolean nr_meter_finish(NrMeter *meter, GError **error);

/* Checks the budget and the run's limits, and reports progress. */
gboolean nr_meter_check(NrMeter *meter);
/* Fails at once if WORK more would not fit in the budget. */
gboolean nr_meter_afford(NrMeter *meter, double work);
/* Fails with NETREL_ERROR_TOO_LARGE. */
gboolean nr_meter_refuse(NrMeter *meter, const char *format, ...) G_GNUC_PRINTF(2, 3);

gboolean nr_meter_reserve(NrMeter *meter, gsize bytes);
void nr_meter_release(NrMeter *meter, gsize bytes);

static inline gboolean nr_meter_spend(NrMeter *meter, guint64 work)
{
    meter->spent += work;
    return G_LIKELY(meter->spent < meter->next_check) || nr_meter_check(meter);
}
