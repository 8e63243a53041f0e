#include "write/report/report.h"

#include "base/escape.h"
#include "write/report/assets.h"
#include "write/report/template.h"

enum {
    HTML_ROWS = 5000 /* more would make a browser sluggish */
};

NetrelReport *netrel_report_new(const NetrelNetwork *network, guint top,
                                const NetrelOptions *options, GError **error)
{
    NrFindings *findings = nr_findings_new(network, top, options, error);
    if (!findings)
        return NULL;
    NetrelReport *report = g_new0(NetrelReport, 1);
    report->findings = findings;
    return report;
}

void netrel_report_free(NetrelReport *report)
{
    if (!report)
        return;
    nr_findings_free(report->findings);
    g_free(report->command);
    g_free(report);
}

void netrel_report_set_command(NetrelReport *report, const char *command)
{
    g_free(report->command);
    report->command = g_strdup(command);
}

void netrel_report_set_long_fractions(NetrelReport *report, gboolean long_fractions)
{
    report->long_fractions = long_fractions;
}

const NetrelResult *netrel_report_result(const NetrelReport *report)
{
    return report->findings->result;
}

const GError *netrel_report_stop_reason(const NetrelReport *report)
{
    const GError *reason = netrel_result_stop_reason(report->findings->result);
    return reason ? reason : report->findings->weak->stop_reason;
}

static gboolean write_for_people(GString *out, const NetrelReport *report,
                                 NetrelReportFormat format, GError **error)
{
    gboolean html = format == NETREL_REPORT_HTML;
    guint rows = MAX(report->findings->top, html ? HTML_ROWS : 10);
    g_autoptr(NrView) view = nr_view_new();
    nr_report_add_verdict(view, report->findings);
    nr_report_add_tables(view, report->findings, rows);
    nr_report_add_background(view, report, html);
    if (html)
        return nr_report_write_html(out, view, report->findings, rows, error);
    if (format == NETREL_REPORT_MARKDOWN)
        nr_template_fill(out, nr_asset_report_md, view, nr_append_markdown);
    else
        nr_report_write_text(out, view);
    return TRUE;
}

char *netrel_report_render(const NetrelReport *report, NetrelReportFormat format, GError **error)
{
    g_return_val_if_fail((guint)format <= NETREL_REPORT_HTML, NULL);
    g_autoptr(GString) out = g_string_new(NULL);
    if (format == NETREL_REPORT_JSON)
        nr_report_write_json(out, report->findings);
    else if (format == NETREL_REPORT_CSV)
        nr_report_write_csv(out, report->findings);
    else if (!write_for_people(out, report, format, error))
        return NULL;
    return g_string_free(g_steal_pointer(&out), FALSE);
}
