/* The network as the shapes that the page's SVG shows. */
#pragma once

#include "write/report/picture/scene.h"
#include "write/report/view.h"

/* Sets "shapes" to the SVG of what lies in LAYOUT's frame, with the frame's size and the flags that
 * its legend needs. */
void nr_picture_add(NrView *view, const NrScene *scene, const NrLayout *layout);
