/* Greedy placement in twelve directions, once for each level of zoom. A label keeps its size on the
 * screen and its direction, so what fits at one level fits at all closer ones. */
#include "write/report/picture/labels.h"

#include "base/escape.h"
#include "write/figures.h"

#include <math.h>

enum {
    ALWAYS_SHOWN = 2,
    FEW_NODES = 30,
    MAX_LABELS = 300,
    MAX_NODES_AVOIDED = 200,
    MAX_OBSTACLES = 800,
    RULED_OUT = 1000, /* the cost of covering a dot, far above that of any line */
    MAX_CHARACTERS = 24,
    NODES_IN_VIEW = 130, /* with more than this, only the terminals are labelled */
    UNPLACED = -1
};

/* Screen pixels for each of the picture's, at each level. The first is a phone's. */
static const double ZOOMS[] = {0.42, 0.9, 1.8, 3.6, 7.2, 14.4};
static const NrPoint DIRECTIONS[] = {{0, -1},   {0, 1},     {1, 0},   {-1, 0},
                                     {.7, -.7}, {-.7, -.7}, {.7, .7}, {-.7, .7},
                                     {.01, -1}, {-.01, -1}, {.01, 1}, {-.01, 1}};
static const double HALF_HEIGHT = 6.5;
/* The style sheet pads the picture where it is that small. */
static const NrPoint PHONE_PADDING = {18, 14};

typedef struct {
    NrLabelKind kind;
    NrPoint at;
    double radius, width;
    char *text;
    int level;
    NrPoint direction;
} Label;

typedef struct {
    NrPoint from, to;
    double radius; /* of a dot; 0 for a line */
    guint weight;
} Obstacle;

struct NrLabels {
    double width, height;
    guint n_nodes;
    GArray *labels, *obstacles;
};

static void clear_label(gpointer label)
{
    g_free(((Label *)label)->text);
}

NrLabels *nr_labels_new(double width, double height, guint n_nodes)
{
    NrLabels *labels = g_new(NrLabels, 1);
    *labels = (NrLabels){width, height, n_nodes, g_array_new(FALSE, FALSE, sizeof(Label)),
                         g_array_new(FALSE, FALSE, sizeof(Obstacle))};
    g_array_set_clear_func(labels->labels, clear_label);
    return labels;
}

void nr_labels_free(NrLabels *labels)
{
    g_array_unref(labels->labels);
    g_array_unref(labels->obstacles);
    g_free(labels);
}

static void avoid(NrLabels *labels, Obstacle obstacle)
{
    gboolean matters =
        labels->n_nodes <= MAX_NODES_AVOIDED || (obstacle.radius == 0 && obstacle.weight > 1);
    if (matters && labels->obstacles->len < MAX_OBSTACLES)
        g_array_append_val(labels->obstacles, obstacle);
}

void nr_labels_avoid_dot(NrLabels *labels, NrPoint at, double radius)
{
    avoid(labels, (Obstacle){at, at, radius, RULED_OUT});
}

void nr_labels_avoid_line(NrLabels *labels, NrPoint from, NrPoint to, guint weight)
{
    avoid(labels, (Obstacle){from, to, 0, weight});
}

void nr_labels_add(NrLabels *labels, NrLabelKind kind, NrPoint at, double radius, const char *name)
{
    if (labels->labels->len == MAX_LABELS)
        return;
    Label label = {kind, at, radius, 0, nr_short_name(name, MAX_CHARACTERS), UNPLACED, {0, 0}};
    label.width = nr_terminal_width(label.text) * (kind == NR_LABEL_TERMINAL ? 7.8 : 6.4) + 2;
    g_array_append_val(labels->labels, label);
}

/* From the label's dot to the point that its text starts at, ends at or is centred on. */
static NrPoint offset(const Label *label, NrPoint direction)
{
    double distance = label->radius + 3;
    return (NrPoint){direction.x * distance, direction.y * (distance + HALF_HEIGHT)};
}

static NrBox text_box(const Label *label, NrPoint direction, double zoom)
{
    NrPoint shift = offset(label, direction);
    double before = direction.x < 0 ? 1 : direction.x > 0 ? 0 : 0.5;
    double left = label->at.x * zoom + shift.x - before * label->width;
    double middle = label->at.y * zoom + shift.y;
    return (NrBox){left, middle - HALF_HEIGHT, left + label->width, middle + HALF_HEIGHT};
}

static NrBox dot_box(NrPoint at, double radius, double zoom)
{
    return (NrBox){at.x * zoom - radius, at.y * zoom - radius, at.x * zoom + radius,
                   at.y * zoom + radius};
}

static gboolean touches(const Obstacle *obstacle, NrBox box, double zoom)
{
    NrBox reach = dot_box(obstacle->from, obstacle->radius, zoom);
    nr_box_extend(&reach, (NrPoint){obstacle->to.x * zoom, obstacle->to.y * zoom});
    if (!nr_boxes_overlap(reach, box))
        return FALSE;
    /* A line misses the box when the box's centre is too far off along the line's normal. */
    NrPoint normal = {obstacle->from.y - obstacle->to.y, obstacle->to.x - obstacle->from.x};
    double off = normal.x * (box.left + box.right - 2 * zoom * obstacle->from.x) +
                 normal.y * (box.top + box.bottom - 2 * zoom * obstacle->from.y);
    return fabs(off) <=
           fabs(normal.x) * (box.right - box.left) + fabs(normal.y) * (box.bottom - box.top);
}

/* Leaving the picture or covering a label is even worse than covering a dot. */
static guint cost_of(const NrLabels *labels, NrBox box, double zoom)
{
    guint cost = 0;
    NrPoint padding = zoom < ZOOMS[1] ? PHONE_PADDING : (NrPoint){0, 0};
    if (box.left < -padding.x || box.top < -padding.y ||
        box.right > labels->width * zoom + padding.x ||
        box.bottom > labels->height * zoom + padding.y)
        cost += 4 * RULED_OUT;
    for (guint i = 0; i < labels->labels->len; i++) {
        const Label *other = &g_array_index(labels->labels, Label, i);
        if (other->level != UNPLACED &&
            (nr_boxes_overlap(box, text_box(other, other->direction, zoom)) ||
             nr_boxes_overlap(box, dot_box(other->at, other->radius, zoom))))
            return cost + 3 * RULED_OUT;
    }
    for (guint i = 0; i < labels->obstacles->len; i++) {
        const Obstacle *obstacle = &g_array_index(labels->obstacles, Obstacle, i);
        if (touches(obstacle, box, zoom))
            cost += obstacle->weight;
    }
    return cost;
}

/* A label that costs this much waits for the next level. A small picture has all by the second. */
static guint cost_limit(const NrLabels *labels, int level)
{
    if (level == 0)
        return 1;
    return labels->n_nodes > FEW_NODES && level < 3 ? 4 : RULED_OUT;
}

/* Among the places that are free on a phone, the lines crossed on a desktop screen decide. */
static void try_to_place(const NrLabels *labels, Label *label, int level)
{
    gboolean forced = label - &g_array_index(labels->labels, Label, 0) < ALWAYS_SHOWN;
    guint least = forced ? G_MAXUINT : cost_limit(labels, level);
    gboolean found = FALSE;
    for (gsize i = 0; i < G_N_ELEMENTS(DIRECTIONS) && least > 0; i++) {
        guint cost = cost_of(labels, text_box(label, DIRECTIONS[i], ZOOMS[level]), ZOOMS[level]);
        if (level == 0)
            cost = cost / RULED_OUT * RULED_OUT +
                   cost_of(labels, text_box(label, DIRECTIONS[i], 1), 1);
        if (cost < least) {
            least = cost;
            label->direction = DIRECTIONS[i];
            found = TRUE;
        }
    }
    if (found)
        label->level = level;
}

static void add_to_view(NrView *view, const Label *label)
{
    static const char *const kinds[] = {"terminal", "place", "route"};
    NrView *item = nr_view_add(view, "labels");
    NrPoint shift = offset(label, label->direction);
    nr_view_set(item, "text", label->text);
    nr_view_set(item, "kind", kinds[label->kind]);
    nr_view_printf(item, "level", "%d", label->level);
    nr_view_number(item, "x", label->at.x);
    nr_view_number(item, "y", label->at.y);
    nr_view_number(item, "dx", shift.x);
    nr_view_number(item, "dy", shift.y + 4); /* to the baseline */
    nr_view_set(item, "anchor", shift.x < 0 ? "end" : shift.x > 0 ? "start" : "middle");
}

void nr_labels_place(NrLabels *labels, NrView *view)
{
    for (int level = 0; level < (int)G_N_ELEMENTS(ZOOMS); level++) {
        gboolean crowded = labels->n_nodes > NODES_IN_VIEW * ZOOMS[level] * ZOOMS[level];
        for (guint i = 0; i < labels->labels->len; i++) {
            Label *label = &g_array_index(labels->labels, Label, i);
            if (label->level != UNPLACED || (crowded && label->kind != NR_LABEL_TERMINAL))
                continue;
            try_to_place(labels, label, level);
            if (label->level != UNPLACED)
                add_to_view(view, label);
        }
    }
}
