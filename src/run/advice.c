#include "run/advice.h"

#include <math.h>

static const char *const endings[] = {
    [NR_ADVICE_NONE] = "",
    [NR_ADVICE_MORE_TIME] = "; raise --timeout",
    [NR_ADVICE_MORE_MEMORY] = " (--max-memory)",
    [NR_ADVICE_LARGER_MACHINE] = " (--max-memory, from what is free on this machine)",
    [NR_ADVICE_ANY_MODEL] = "; use --method decomp or sdp, or leave the choice to --method auto",
    [NR_ADVICE_GENERAL_SDP] = "; use --method sdp, or leave the choice to --method auto",
    [NR_ADVICE_AUTO_METHOD] = "; try --method auto, which takes the cheapest engine",
    [NR_ADVICE_DIGITS] = "; try --float for 12 digits, or --bounds 1e-6 for a proven interval",
    [NR_ADVICE_BOUNDS] = "; try --bounds 1e-6 for a proven interval",
    [NR_ADVICE_ROUGH_BOUNDS] = "; with failures this common, try a wide gap such as --bounds 0.5",
    [NR_ADVICE_WIDER_GAP] = "; a wider gap for --bounds takes less",
    [NR_ADVICE_NO_VERIFYING] = "; leave out --verify",
    [NR_ADVICE_BOUNDS_OR_VERIFYING] = "; leave out --bounds or --verify",
    [NR_ADVICE_BOUNDS_OR_DIGITS] = "; leave out --bounds or --float",
};

static void append(GError **error, const char *ending)
{
    if (!error || !*error)
        return;
    char *message = g_strconcat((*error)->message, ending, NULL);
    g_free((*error)->message);
    (*error)->message = message;
}

void nr_add_advice(GError **error, NrAdvice advice)
{
    append(error, endings[advice]);
}

void nr_add_gap_advice(GError **error, double gap)
{
    g_assert(gap > 0 && gap < 1);
    int exponent = (int)ceil(log10(gap));
    g_autofree char *ending = exponent == 0
                                  ? g_strdup("; --bounds 1 is within reach")
                                  : g_strdup_printf("; --bounds 1e%d is within reach", exponent);
    append(error, ending);
}
