/* The page's charts. Positions are in percent, so that they fit any width. */
#pragma once

#include "analysis/scaling.h"
#include "write/report/ranking.h"

/* Gives the first rows of the list "components" a bar as long as what they would save, while
 * that is not negligible beside the first. */
void nr_chart_add_savings(NrView *view, const NrRankedParts *ranking);
/* Adds the list "scaling" with one item, the chart. Q is above 0. */
void nr_chart_add_scaling(NrView *view, const NrScaling *scaling);
/* Likewise the list "demand_curve". */
void nr_chart_add_demands(NrView *view, const NrScaling *curve);
