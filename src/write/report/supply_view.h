/* A supply in words, rows and marks. */
#pragma once

#include "analysis/supply.h"
#include "write/goal.h"
#include "write/report/picture/scene.h"
#include "write/report/ranking.h"

/* The verdict on AVAILABILITY for the average customer (ASAI). */
NrGoal *nr_goal_new_for_supply(mpq_srcptr availability, const NetrelSupply *supply);
/* Its order is NULL when the components are not known. */
NrRankedParts nr_ranking_of_supply(const NetrelSupply *supply);

/* The answer in plain words and as tiles. GOAL may be NULL. */
void nr_supply_add_verdict(NrView *view, const NetrelSupply *supply, const NrGoal *goal);
/* The lists "indices", "load_points" and "components", the last two with ROWS rows at most. */
void nr_supply_add_tables(NrView *view, const NetrelSupply *supply, const NrGoal *goal, guint rows);
/* Whether the load point POINT has less than the GOAL's availability, for certain. */
gboolean nr_load_point_misses(const NetrelSupply *supply, guint point, const NrGoal *goal);

/* A mark for each node, to be freed. Adds their legend to VIEW, and colours its rows alike. */
NrLoadMark *nr_supply_marks_new(NrView *view, const NetrelSupply *supply);
