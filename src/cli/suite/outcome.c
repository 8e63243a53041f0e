#include "cli/suite/outcome.h"

#include <netrel/write.h>

void suite_note(SuiteOutcome *outcome, SuiteVerdict verdict, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    g_autofree char *note = g_strdup_vprintf(format, values);
    va_end(values);
    g_autofree char *shown = netrel_printable(note);
    g_string_append_printf(outcome->notes, "%s\n", shown);
    if (verdict != SUITE_PASSED && !outcome->reason)
        outcome->reason = g_steal_pointer(&shown);
    outcome->verdict = MAX(outcome->verdict, verdict);
}

void suite_outcome_free(SuiteOutcome *outcome)
{
    g_string_free(outcome->notes, TRUE);
    g_free(outcome->reason);
    g_free(outcome);
}
