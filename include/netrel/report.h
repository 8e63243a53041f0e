/* A report on a network: how long it is down, where it is weak and what to fix first. */
#pragma once

#include <netrel/evaluate.h>
#include <netrel/supply.h>

G_BEGIN_DECLS

typedef struct NetrelReport NetrelReport;

/* Later releases may add formats at the end. */
typedef enum {
    NETREL_REPORT_TEXT,
    NETREL_REPORT_JSON,
    NETREL_REPORT_MARKDOWN,
    NETREL_REPORT_CSV,
    NETREL_REPORT_HTML,
} NetrelReportFormat;

/* Analyses NETWORK, and finds its TOP most probable cuts: none for 0, and all for NETREL_NONE. With
 * bounds in OPTIONS there is no outage frequency. The report keeps a reference
 * to NETWORK and a copy of OPTIONS; free it with netrel_report_free().
 *
 * Errors: those of netrel_evaluate(). A limit that only the search for cuts meets is no error, nor
 * with bounds is any limit or a cancellation: see netrel_report_stop_reason(). */
NetrelReport *netrel_report_new(const NetrelNetwork *network, guint top,
                                const NetrelOptions *options, GError **error);
/* A report on SUPPLY, which it takes over. Text and Markdown list the TOP worst load points and
 * components, and ten at least. */
NetrelReport *netrel_supply_report_new(NetrelSupply *supply, guint top);
void netrel_report_free(NetrelReport *report);

/* Records how to repeat the report. COMMAND is copied, and shown as text. */
void netrel_report_set_command(NetrelReport *report, const char *command);
/* Whether text and Markdown show exact fractions however long, as JSON and HTML do. */
void netrel_report_set_long_fractions(NetrelReport *report, gboolean long_fractions);

/* Adds a verdict on whether AVAILABILITY, which is above 0 and at most 1, is met: by the
 * connection, or by a supply's average customer. NULL for none. */
void netrel_report_set_goal(NetrelReport *report, mpq_srcptr availability);

/* Q and R, or the bounds on Q; NULL for a supply. */
const NetrelResult *netrel_report_result(const NetrelReport *report);
/* The limit that left the bounds wider than asked or the cuts out, as the report itself
 * says too; NULL when there was none. */
const GError *netrel_report_stop_reason(const NetrelReport *report);

/* The report in FORMAT, as UTF-8. Free it with g_free(). Threads may render one report at once.
 *
 * For HTML this lays out the picture, and evaluates the network six more times for a chart, in what
 * remains of the options' time; a point past a limit is marked as left out.
 * Errors: NETREL_ERROR_CANCELLED. */
char *netrel_report_render(const NetrelReport *report, NetrelReportFormat format, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NetrelReport, netrel_report_free)

G_END_DECLS
