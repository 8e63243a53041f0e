/* Enlarged parts of the picture, where its leading components are too small to see. */
#pragma once

#include "write/report/picture/scene.h"
#include "write/report/view.h"

/* Adds the list "close_ups": each a picture, with its "letter" and its frame in LAYOUT. */
void nr_close_ups_add(NrView *view, const NrScene *scene, const NrLayout *layout);
