/* Distances on the globe. */
#pragma once

#include "model/network.h"

/* Each point is a longitude and a latitude in degrees. */
double nr_great_circle_metres(const double from[2], const double to[2]);

/* The great-circle distance between the link's ends; FALSE unless both are on the globe. */
gboolean nr_measure_link(const NetrelNetwork *network, guint link, guint *metres);
