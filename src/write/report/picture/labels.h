/* Places the picture's labels so that none overlap: the closer the view, the more appear. */
#pragma once

#include "write/report/picture/layout.h"
#include "write/report/view.h"

typedef struct NrLabels NrLabels;

/* For a picture in LAYOUT's frame, as crowded as a whole one with N_NODES nodes. */
NrLabels *nr_labels_new(const NrLayout *layout, guint n_nodes);
void nr_labels_free(NrLabels *labels);

/* Labels keep off dots, and cross lines of as little WEIGHT as they can. In a large picture only
 * PROMINENT dots and lines that weigh more than 1 count. */
void nr_labels_avoid_dot(NrLabels *labels, NrPoint at, double radius, gboolean prominent);
void nr_labels_avoid_line(NrLabels *labels, NrPoint from, NrPoint to, guint weight);

typedef enum {
    NR_LABEL_TERMINAL,
    NR_LABEL_LEADING_NODE,
    NR_LABEL_LEADING_PART, /* a link or a group */
    NR_LABEL_NODE,         /* this kind and the next are the lesser ones */
    NR_LABEL_LINK,
} NrLabelKind;

/* Asks for a label by the dot of RADIUS at AT. Earlier ones get the better places: the first
 * two terminals are always shown, and those past a few hundred never. */
void nr_labels_add(NrLabels *labels, NrLabelKind kind, NrPoint at, double radius, const char *name);
/* Adds the list "labels" to VIEW. */
void nr_labels_place(NrLabels *labels, NrView *view);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrLabels, nr_labels_free)
