/* The network as the shapes that the page's SVG shows. */
#pragma once

#include "write/report/picture/layout.h"
#include "write/report/view.h"

/* SHADES is that of nr_shades_new(). LISTED flags the components that the page names elsewhere: in
 * a very large picture only those can be pointed at. */
void nr_picture_add(NrView *view, const NetrelNetwork *network, const NrLayout *layout,
                    const guint8 *shades, const guint8 *listed);
