#include "write/report/picture/layout.h"

#include <math.h>

/* The style sheet gives the picture this width on a desktop screen and on paper. */
static const double WIDTH = 720;
static const double MIN_HEIGHT = 340;
static const double MAX_HEIGHT = 640;
static const double MARGIN = 40;

enum {
    FEW_NODES = 12,
    TURNS_TRIED = 90
};

static NrPoint turned(NrPoint point, double cosine, double sine)
{
    return (NrPoint){point.x * cosine - point.y * sine, point.x * sine + point.y * cosine};
}

static NrBox turned_box(const NrPoint *points, guint count, double angle)
{
    double cosine = cos(angle);
    double sine = sin(angle);
    NrBox box = nr_box_at(turned(points[0], cosine, sine));
    for (guint i = 1; i < count; i++)
        nr_box_extend(&box, turned(points[i], cosine, sine));
    return box;
}

/* The largest scale at which BOX fits in HEIGHT. */
static double fitting_scale(NrBox box, double height)
{
    return MIN((WIDTH - 2 * MARGIN) / MAX(box.right - box.left, 1e-200),
               (height - 2 * MARGIN) / MAX(box.bottom - box.top, 1e-200));
}

static double roomiest_angle(const NrPoint *points, guint count)
{
    double best_angle = 0;
    double best_scale = 0;
    for (guint turn = 0; turn < TURNS_TRIED; turn++) {
        double angle = G_PI * turn / TURNS_TRIED;
        double scale = fitting_scale(turned_box(points, count, angle), 0.75 * WIDTH);
        if (scale > best_scale) {
            best_scale = scale;
            best_angle = angle;
        }
    }
    return best_angle;
}

/* Turns a free layout to read from left to right. */
static void orient(const NetrelNetwork *network, NrPoint *points, guint count)
{
    guint n_sources = netrel_network_source_count(network);
    NrPoint source = {0, 0};
    for (guint i = 0; i < n_sources; i++) {
        source.x += points[netrel_network_source(network, i)].x / n_sources;
        source.y += points[netrel_network_source(network, i)].y / n_sources;
    }
    NrPoint target = points[netrel_network_target(network)];
    double heading = atan2(target.y - source.y, target.x - source.x);
    double angle = count <= FEW_NODES ? -heading : roomiest_angle(points, count);
    if (cos(heading + angle) < 0)
        angle += G_PI;
    for (guint i = 0; i < count; i++)
        points[i] = turned(points[i], cos(angle), sin(angle));
}

static void fit(NrLayout *layout, guint count)
{
    NrBox box = turned_box(layout->points, count, 0);
    double scale = fitting_scale(box, count <= FEW_NODES ? 0.72 * WIDTH : MAX_HEIGHT);
    layout->width = WIDTH;
    layout->height = MAX(MIN_HEIGHT, round((box.bottom - box.top) * scale + 2 * MARGIN));
    for (guint i = 0; i < count; i++) {
        NrPoint *point = &layout->points[i];
        point->x = (point->x - (box.left + box.right) / 2) * scale + layout->width / 2;
        point->y = (point->y - (box.top + box.bottom) / 2) * scale + layout->height / 2;
    }
}

/* Nodes in one spot, such as the routers of a city, move out on a sunflower's spiral. */
static void spread_coincident(NrPoint *points, guint count)
{
    double spacing = CLAMP(140 / sqrt(count), 1, 22);
    double spot_size = spacing / 8;
    g_autoptr(GHashTable) crowds = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < count; i++) {
        guint spot = (guint)(points[i].x / spot_size) << 16 | (guint)(points[i].y / spot_size);
        guint earlier = GPOINTER_TO_UINT(g_hash_table_lookup(crowds, GUINT_TO_POINTER(spot)));
        g_hash_table_insert(crowds, GUINT_TO_POINTER(spot), GUINT_TO_POINTER(earlier + 1));
        double radius = MIN(spacing * sqrt(earlier), MARGIN - 4);
        points[i].x += radius * cos(earlier * NR_GOLDEN_ANGLE);
        points[i].y += radius * sin(earlier * NR_GOLDEN_ANGLE);
    }
}

NrLayout *nr_layout_new(const NetrelNetwork *network)
{
    guint count = netrel_network_node_count(network);
    NrLayout *layout = g_new0(NrLayout, 1);
    layout->points = g_new0(NrPoint, count);
    if (nr_place_by_coordinates(network, layout->points, &layout->n_guessed)) {
        layout->kind = NR_LAYOUT_COORDINATES;
    } else if (nr_place_by_graphviz(network, layout->points)) {
        layout->kind = NR_LAYOUT_GRAPHVIZ;
        orient(network, layout->points, count);
    } else {
        layout->kind = NR_LAYOUT_LAYERS;
        nr_place_in_layers(network, layout->points);
    }
    fit(layout, count);
    if (layout->kind == NR_LAYOUT_COORDINATES)
        spread_coincident(layout->points, count);
    return layout;
}

void nr_layout_free(NrLayout *layout)
{
    g_free(layout->points);
    g_free(layout);
}
