/* The inside of the public report, and its writers. Text, Markdown and HTML show one view: a
 * connection's or a supply's verdict and tables, and the background that both have. */
#pragma once

#include "analysis/findings.h"
#include "write/goal.h"
#include "write/report/ranking.h"

#include <netrel/report.h>

struct NetrelReport {
    NrFindings *findings; /* of a connection, or */
    NetrelSupply *supply; /* of a supply; the other is NULL */
    const NetrelNetwork *network;
    const NetrelOptions *options; /* with what remains of the time limit */
    guint top;
    NrGoal *goal; /* or NULL */
    char *command;
    gboolean long_fractions;
};

/* A connection's answer in plain words and as tiles, with notices of what is approximate or left
 * out. */
void nr_report_add_verdict(NrView *view, const NetrelReport *report);
/* The cuts, and the first ROWS components and single points of failure. */
void nr_report_add_tables(NrView *view, const NrFindings *findings, guint rows);
/* The assumptions and formulas, and how to repeat the report. */
void nr_report_add_background(NrView *view, const NetrelReport *report, gboolean shows_fraction);

void nr_report_write_text(GString *out, const NrView *view);
void nr_report_write_json(GString *out, const NetrelReport *report);
void nr_report_write_csv(GString *out, const NetrelReport *report);
/* Adds the picture and the charts to VIEW, whose tables have ROWS rows at most, and writes it. */
gboolean nr_report_write_html(GString *out, NrView *view, const NetrelReport *report, guint rows,
                              GError **error);
