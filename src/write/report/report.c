#include "write/report/report.h"

#include "analysis/outage.h"
#include "base/escape.h"
#include "write/report/assets.h"
#include "write/report/supply_view.h"
#include "write/report/template.h"
#include "write/supply/data.h"

enum {
    LEAST_ROWS = 10,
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
    report->network = findings->network;
    report->options = findings->options;
    report->top = top;
    return report;
}

NetrelReport *netrel_supply_report_new(NetrelSupply *supply, guint top)
{
    NetrelReport *report = g_new0(NetrelReport, 1);
    report->supply = supply;
    report->network = supply->network;
    report->options = supply->options;
    report->top = top;
    return report;
}

void netrel_report_free(NetrelReport *report)
{
    if (!report)
        return;
    nr_findings_free(report->findings);
    netrel_supply_free(report->supply);
    nr_goal_free(report->goal);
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

void netrel_report_set_goal(NetrelReport *report, mpq_srcptr availability)
{
    g_return_if_fail(!availability ||
                     (mpq_sgn(availability) > 0 && mpq_cmp_ui(availability, 1, 1) <= 0));
    g_clear_pointer(&report->goal, nr_goal_free);
    if (availability)
        report->goal = report->supply
                           ? nr_goal_new_for_supply(availability, report->supply)
                           : nr_goal_new_for_result(availability, report->findings->result);
}

const NetrelResult *netrel_report_result(const NetrelReport *report)
{
    return report->findings ? report->findings->result : NULL;
}

const GError *netrel_report_stop_reason(const NetrelReport *report)
{
    if (report->supply)
        return netrel_supply_stop_reason(report->supply);
    const GError *reason = netrel_result_stop_reason(report->findings->result);
    return reason ? reason : report->findings->weak->stop_reason;
}

static void write_markdown(GString *out, NrView *view, const char *body)
{
    nr_template_fill_key(view, "body", body, nr_append_markdown);
    nr_template_fill(out, nr_asset_page_md, view, nr_append_markdown);
}

static void write_supply_json(GString *out, const NetrelReport *report)
{
    NrJson json = nr_json_begin(out);
    nr_json_goal(&json, report->goal, nr_has_steady_state(report->network));
    nr_supply_json(&json, report->supply);
    nr_json_end(&json);
}

static gboolean write_for_people(GString *out, const NetrelReport *report,
                                 NetrelReportFormat format, GError **error)
{
    gboolean html = format == NETREL_REPORT_HTML;
    guint rows = MAX(report->top, html ? HTML_ROWS : LEAST_ROWS);
    g_autoptr(NrView) view = nr_view_new();
    if (report->supply) {
        nr_supply_add_verdict(view, report->supply, report->goal);
        nr_supply_add_tables(view, report->supply, report->goal, rows);
    } else {
        nr_report_add_verdict(view, report);
        nr_report_add_tables(view, report->findings, rows);
    }
    nr_report_add_background(view, report, html);
    if (html)
        return nr_report_write_html(out, view, report, rows, error);
    if (format == NETREL_REPORT_MARKDOWN)
        write_markdown(out, view, report->supply ? nr_asset_supply_md : nr_asset_connection_md);
    else
        nr_report_write_text(out, view);
    return TRUE;
}

char *netrel_report_render(const NetrelReport *report, NetrelReportFormat format, GError **error)
{
    g_return_val_if_fail((guint)format <= NETREL_REPORT_HTML, NULL);
    g_autoptr(GString) out = g_string_new(NULL);
    if (format == NETREL_REPORT_JSON && report->supply)
        write_supply_json(out, report);
    else if (format == NETREL_REPORT_CSV && report->supply)
        nr_supply_csv(out, report->supply, report->goal ? report->goal->availability : NULL);
    else if (format == NETREL_REPORT_JSON)
        nr_report_write_json(out, report);
    else if (format == NETREL_REPORT_CSV)
        nr_report_write_csv(out, report);
    else if (!write_for_people(out, report, format, error))
        return NULL;
    return g_string_free(g_steal_pointer(&out), FALSE);
}
