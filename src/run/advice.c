#include "run/advice.h"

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

void nr_add_advice(GError **error, NrAdvice advice)
{
    if (!error || !*error)
        return;
    char *message = g_strconcat((*error)->message, endings[advice], NULL);
    g_free((*error)->message);
    (*error)->message = message;
}
