#include "model/distance.h"

#include <math.h>

static const double earth_radius_metres = 6371000;

/* Vincenty's formula for a sphere, which is well conditioned at every distance. */
gboolean nr_measure_link(const NetrelNetwork *network, guint link, guint *metres)
{
    const NrNetworkNode *from = nr_network_node(network, nr_network_link(network, link)->from);
    const NrNetworkNode *to = nr_network_node(network, nr_network_link(network, link)->to);
    if (from->place != NR_PLACE_GLOBE || to->place != NR_PLACE_GLOBE)
        return FALSE;
    const double radian = G_PI / 180;
    const double a = from->y * radian;
    const double b = to->y * radian;
    const double apart = (to->x - from->x) * radian;
    const double sine = hypot(cos(b) * sin(apart), cos(a) * sin(b) - sin(a) * cos(b) * cos(apart));
    const double cosine = sin(a) * sin(b) + cos(a) * cos(b) * cos(apart);
    *metres = (guint)lround(earth_radius_metres * atan2(sine, cosine));
    return TRUE;
}
