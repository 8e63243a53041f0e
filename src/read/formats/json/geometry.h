/* The points and lines of GeoJSON. */
#pragma once

#include "read/formats/json/document.h"

/* Visits the positions of a LineString, or of all the parts of a MultiLineString. */
typedef struct {
    double point[2];
    gboolean begins_part;
    gboolean is_broken; /* the walk ended at something that is no position */
    NrJsonCursor parts, positions;
} NrLineWalk;

/* FALSE if GEOMETRY is no line. */
gboolean nr_line_walk_begin(NrLineWalk *walk, NrJsonValue geometry);
/* Moves to the next position. FALSE past the last. */
gboolean nr_line_walk_next(NrLineWalk *walk);

/* FALSE if GEOMETRY is no Point. */
gboolean nr_read_point(NrJsonValue geometry, double point[2]);

/* "X,Y", the same for equal points however they were spelt. Free it with g_free(). */
char *nr_point_name(const double point[2]);
