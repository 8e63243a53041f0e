/* All that a report says, before it is put into words. */
#pragma once

#include "analysis/capacity.h"
#include "analysis/importance.h"
#include "analysis/weak_points.h"

typedef struct {
    NetrelNetwork *network;
    NetrelOptions *options; /* with what remains of the time limit */
    const NetrelResult *result;
    const NetrelResult *bounds;   /* the result where that is bounded, else NULL */
    NetrelImportance *importance; /* NULL where a limit came first */
    NetrelResult *stopped;        /* the result in that case */
    guint top;                    /* how many cuts were asked for */
    NrWeakPoints *weak;
    NetrelFlow *intact_flow; /* with a demand, else NULL */
    GPtrArray *flows_left;   /* likewise: a NetrelFlow for each of the cuts */
    gboolean has_frequency, has_mean_outage;
    mpq_t outages_per_year, mean_outage_hours; /* unreduced */
} NrFindings;

/* As netrel_report_new(). */
NrFindings *nr_findings_new(const NetrelNetwork *network, guint top, const NetrelOptions *options,
                            GError **error);
void nr_findings_free(NrFindings *findings);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrFindings, nr_findings_free)
