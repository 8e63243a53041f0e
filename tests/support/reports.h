/* Networks and reports for the tests of the analysis. Any error fails the test. */
#pragma once

#include "support/runner.h"

#include <netrel/builder.h>
#include <netrel/report.h>

#define BRIDGE(data)                                                                               \
    "source s\ntarget t\nedge s a " data "\nedge s b " data "\nedge a b " data "\nedge a t " data  \
    "\nedge b t " data "\n"

/* The network of the .rel TEXT, by BUILDER, which this frees. */
NetrelNetwork *network_built_by(NetrelBuilder *builder, const char *text);
NetrelNetwork *network_from_text(const char *text);
/* A chain of COUNT links with the same DATA, as .rel text. Free with g_free(). */
char *chain_text(guint count, const char *data);

/* For a gap of 1 / PARTS. */
NetrelOptions *options_with_bounds(gulong parts);

/* With the GOAL, such as "99.9%", unless that is NULL. */
char *render_report(NetrelReport *report, const char *goal, NetrelReportFormat format);
char *render_network(const NetrelNetwork *network, const NetrelOptions *options,
                     NetrelReportFormat format);
char *render_text(const char *text, const NetrelOptions *options, NetrelReportFormat format);

#define assert_holds(text, part)                                                                   \
    ck_assert_msg(strstr(text, part) != NULL, "no \"%s\" in:\n%.1500s", part, text)
#define assert_lacks(text, part) ck_assert_msg(strstr(text, part) == NULL, "found \"%s\"", part)
