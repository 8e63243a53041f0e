/* Where each node goes in the picture. */
#pragma once

#include "write/report/picture/geometry.h"

#include <netrel/network.h>

typedef enum {
    NR_LAYOUT_COORDINATES,
    NR_LAYOUT_GRAPHVIZ,
    NR_LAYOUT_LAYERS,
} NrLayoutKind;

/* In CSS pixels on a desktop screen, with Y growing downward. */
typedef struct {
    NrLayoutKind kind;
    guint n_guessed; /* the nodes without coordinates, where the others have them */
    double width, height;
    NrPoint *points;
} NrLayout;

NrLayout *nr_layout_new(const NetrelNetwork *network);
void nr_layout_free(NrLayout *layout);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrLayout, nr_layout_free)

/* The ways to place nodes. Each fills POINTS, at any scale and with Y growing downward. */

/* FALSE unless most nodes have coordinates, and not all the same. */
gboolean nr_place_by_coordinates(const NetrelNetwork *network, NrPoint *points, guint *n_guessed);
/* FALSE when the network is too large, or Graphviz lacks its layout plugin. */
gboolean nr_place_by_graphviz(const NetrelNetwork *network, NrPoint *points);
/* In columns by distance from the sources, in linear time. */
void nr_place_in_layers(const NetrelNetwork *network, NrPoint *points);
