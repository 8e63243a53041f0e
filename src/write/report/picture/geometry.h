/* Points and boxes of the picture, with Y growing downward. */
#pragma once

#include <glib.h>
#include <math.h>

/* Turning by this again and again spreads points evenly, as on a sunflower. */
#define NR_GOLDEN_ANGLE 2.399963229728653

typedef struct {
    double x, y;
} NrPoint;

typedef struct {
    double left, top, right, bottom;
} NrBox;

static inline double nr_distance(NrPoint a, NrPoint b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static inline NrBox nr_box_at(NrPoint point)
{
    return (NrBox){point.x, point.y, point.x, point.y};
}

static inline void nr_box_extend(NrBox *box, NrPoint point)
{
    *box = (NrBox){MIN(box->left, point.x), MIN(box->top, point.y), MAX(box->right, point.x),
                   MAX(box->bottom, point.y)};
}

static inline gboolean nr_boxes_overlap(NrBox a, NrBox b)
{
    return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}
