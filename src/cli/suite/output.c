#include "cli/suite/output.h"

#include <netrel/write.h>

#include <string.h>

/* An unescaped "# TODO" in a name would turn a failure into a pass. */
static void append_tap_text(GString *tap, const char *text)
{
    g_autofree char *shown = netrel_printable(text);
    for (const char *c = shown; *c; c++) {
        if (*c == '#' || *c == '\\')
            g_string_append_c(tap, '\\');
        g_string_append_c(tap, *c);
    }
}

char *suite_tap(guint number, const char *suite_path, const SuiteOutcome *outcome)
{
    GString *tap = g_string_new(outcome->verdict == SUITE_PASSED ? "ok" : "not ok");
    g_string_append_printf(tap, " %u - ", number);
    if (suite_path) {
        append_tap_text(tap, suite_path);
        g_string_append(tap, ": ");
    }
    append_tap_text(tap, outcome->test->name);
    if (outcome->seconds < 1)
        g_string_append_printf(tap, " (%.1f ms)\n", 1000 * outcome->seconds);
    else
        g_string_append_printf(tap, " (%.2f s)\n", outcome->seconds);
    for (const char *note = outcome->notes->str; *note;) {
        gssize length = strchr(note, '\n') + 1 - note;
        g_string_append_len(g_string_append(tap, "# "), note, length);
        note += length;
    }
    return g_string_free(tap, FALSE);
}

G_GNUC_PRINTF(2, 3) static void append_markup(GString *xml, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    g_autofree char *markup = g_markup_vprintf_escaped(format, values);
    va_end(values);
    g_string_append(xml, markup);
}

static void append_testcase(GString *xml, const char *suite_name, const SuiteOutcome *outcome)
{
    g_autofree char *name = netrel_printable(outcome->test->name);
    append_markup(xml, "    <testcase classname=\"%s\" name=\"%s\" time=\"%.6f\"", suite_name, name,
                  outcome->seconds);
    if (outcome->notes->len == 0) {
        g_string_append(xml, "/>\n");
        return;
    }
    const char *element = (const char *const[]){"system-out", "failure", "error"}[outcome->verdict];
    g_string_append_printf(xml, ">\n      <%s", element);
    if (outcome->reason)
        append_markup(xml, " message=\"%s\"", outcome->reason);
    append_markup(xml, ">%s</%s>\n    </testcase>\n", outcome->notes->str, element);
}

void suite_append_junit(GString *xml, const char *suite_path, const GPtrArray *outcomes)
{
    guint with_verdict[SUITE_BROKEN + 1] = {0};
    double seconds = 0;
    for (guint i = 0; i < outcomes->len; i++) {
        const SuiteOutcome *outcome = outcomes->pdata[i];
        with_verdict[outcome->verdict]++;
        seconds += outcome->seconds;
    }
    g_autofree char *name = netrel_printable(suite_path);
    append_markup(
        xml, "  <testsuite name=\"%s\" tests=\"%u\" failures=\"%u\" errors=\"%u\" time=\"%.6f\">\n",
        name, outcomes->len, with_verdict[SUITE_FAILED], with_verdict[SUITE_BROKEN], seconds);
    for (guint i = 0; i < outcomes->len; i++)
        append_testcase(xml, name, outcomes->pdata[i]);
    g_string_append(xml, "  </testsuite>\n");
}

char *suite_junit_document(const char *elements)
{
    return g_strconcat("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n", elements,
                       "</testsuites>\n", NULL);
}
