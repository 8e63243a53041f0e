/* The inside of the public report, and its writers. */
#pragma once

#include "analysis/findings.h"
#include "write/report/view.h"

#include <netrel/report.h>

enum {
    NR_NAME_IN_PROSE = 60, /* characters; JSON and CSV have every name in full */
    NR_NAME_IN_TABLE = 160
};

struct NetrelReport {
    NrFindings *findings;
    char *command;
    gboolean long_fractions;
};

/* The parts of the view that text, Markdown and HTML share. */

/* The answer in plain words and as tiles, with notices of what is approximate or left out. */
void nr_report_add_verdict(NrView *view, const NrFindings *findings);
/* The cuts, and the first ROWS components and single points of failure. */
void nr_report_add_tables(NrView *view, const NrFindings *findings, guint rows);
/* The assumptions and formulas, and how to repeat the report. */
void nr_report_add_background(NrView *view, const NetrelReport *report, gboolean shows_fraction);

void nr_report_write_text(GString *out, const NrView *view);
void nr_report_write_json(GString *out, const NrFindings *findings);
void nr_report_write_csv(GString *out, const NrFindings *findings);
/* Adds the picture and the charts to VIEW, which has ROWS components, and writes it. */
gboolean nr_report_write_html(GString *out, NrView *view, const NrFindings *findings, guint rows,
                              GError **error);
