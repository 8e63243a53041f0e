/* Distances on the globe. */
#pragma once

#include "model/network.h"

/* The great-circle distance between the link's ends; FALSE unless both are on the globe. */
gboolean nr_measure_link(const NetrelNetwork *network, guint link, guint *metres);
