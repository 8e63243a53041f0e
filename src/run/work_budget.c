#include "run/work_budget.h"

#include <math.h>
#include <netrel/error.h>

enum {
    WORK_BETWEEN_CHECKS = 500000
};

NrMeter nr_meter_start(NrRun *run, const char *stage)
{
    return (NrMeter){.run = run, .stage = stage, .fraction = -1, .budget = INFINITY};
}

gboolean nr_meter_finish(NrMeter *meter, GError **error)
{
    nr_meter_release(meter, meter->reserved);
    if (!meter->error)
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&meter->error));
    return FALSE;
}

gboolean nr_meter_check(NrMeter *meter)
{
    if (meter->error || !nr_run_check(meter->run, &meter->error) || !nr_meter_afford(meter, 0))
        return FALSE;
    nr_run_progress(meter->run, meter->stage, meter->fraction);
    double left = meter->budget - (double)meter->spent;
    meter->next_check = meter->spent + (guint64)MIN(left, WORK_BETWEEN_CHECKS);
    return TRUE;
}

gboolean nr_meter_afford(NrMeter *meter, double work)
{
    return (double)meter->spent + work <= meter->budget ||
           nr_meter_refuse(meter, "%s", meter->over_budget);
}

gboolean nr_meter_refuse(NrMeter *meter, const char *format, ...)
{
    if (meter->error)
        return FALSE;
    va_list arguments;
    va_start(arguments, format);
    meter->error = g_error_new_valist(NETREL_ERROR, NETREL_ERROR_TOO_LARGE, format, arguments);
    va_end(arguments);
    return FALSE;
}

gboolean nr_meter_reserve(NrMeter *meter, gsize bytes)
{
    if (meter->error || !nr_run_reserve(meter->run, bytes, &meter->error))
        return FALSE;
    meter->reserved += bytes;
    return TRUE;
}

void nr_meter_release(NrMeter *meter, gsize bytes)
{
    nr_run_release(meter->run, bytes);
    meter->reserved -= bytes;
}
