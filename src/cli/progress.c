#include "cli/progress.h"

#include <math.h>
#include <netrel/decimal.h>
#include <string.h>

/* An estimate from a shorter look would jump about. */
static const double MIN_OBSERVED_SECONDS = 0.3;

enum {
    MIN_BOUND_DIGITS = 3,
    MAX_BOUND_DIGITS = 14
};

static void append_duration(GString *line, double seconds)
{
    static const struct {
        const char *name;
        double seconds;
    } units[] = {{"years", 365 * 86400}, {"days", 86400}, {"h", 3600}, {"min", 60}, {"s", 1}};
    gsize unit = 0;
    while (unit + 1 < G_N_ELEMENTS(units) && seconds < 2 * units[unit].seconds)
        unit++;
    g_string_append_printf(line, "%.4g %s", MAX(1, round(seconds / units[unit].seconds)),
                           units[unit].name);
}

/* With digits up to the first in which the bounds differ, and one more. */
static void append_bounds(GString *line, mpq_srcptr lower, mpq_srcptr upper)
{
    double gap = 1 - mpq_get_d(lower) / mpq_get_d(upper);
    double wanted = gap > 0 ? 2 - log10(gap) : 0;
    guint digits = (guint)CLAMP(wanted, MIN_BOUND_DIGITS, MAX_BOUND_DIGITS);
    g_autofree char *low = netrel_decimal(lower, digits, NETREL_ROUND_DOWN);
    g_autofree char *high = netrel_decimal(upper, digits, NETREL_ROUND_UP);
    g_string_append_printf(line, "Q between %s and %s; ", low, high);
}

static void follow(CliStage *stage, const char *name, double fraction, double seconds)
{
    if (strncmp(stage->name, name, sizeof stage->name - 1) != 0 ||
        fraction < stage->last_fraction || stage->last_fraction < 0) {
        g_strlcpy(stage->name, name, sizeof stage->name);
        stage->first_seconds = seconds;
        stage->first_fraction = fraction;
    }
    stage->last_fraction = fraction;
}

char *cli_describe_progress(CliStage *stage, const NetrelProgress *progress, double seconds)
{
    double fraction = netrel_progress_fraction(progress);
    follow(stage, netrel_progress_stage(progress), fraction, seconds);
    GString *line = g_string_new(NULL);
    if (netrel_progress_lower(progress))
        append_bounds(line, netrel_progress_lower(progress), netrel_progress_upper(progress));
    g_string_append_printf(line, "%s, ", netrel_progress_stage(progress));
    if (fraction >= 0)
        g_string_append_printf(line, "%.0f%%, ", floor(100 * fraction));
    double observed = seconds - stage->first_seconds;
    if (fraction > stage->first_fraction && observed >= MIN_OBSERVED_SECONDS) {
        g_string_append(line, "about ");
        append_duration(line, observed * (1 - fraction) / (fraction - stage->first_fraction));
        g_string_append(line, " left");
    } else {
        append_duration(line, seconds);
        g_string_append(line, " so far");
    }
    return g_string_free(line, FALSE);
}
